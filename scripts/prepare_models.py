"""Set up .models/, with which the tests run `annotate` on real models. It takes about 3 GB, and needs micromamba.

.venv/bin/python scripts/prepare_models.py

It holds a llama.cpp server, a small chat model, and an environment with the extra `local`. PyTorch stays out of .venv:
spaCy imports it wherever it is installed, which would slow every other test.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = Path(os.environ.get("REPORTGEN_MODELS", ROOT / ".models"))
PYTHON = FOLDER / "venv" / "bin" / "python"

LLAMA_CPP = "llama.cpp=9222=cpu*"
# The oldest that the extra allows. pip takes its CPU build if PIP_FIND_LINKS or an extra index offers that.
TORCH = "torch==2.13.0"
CHAT_MODEL = "HuggingFaceTB/SmolLM2-135M-Instruct"


def run(*command):
    print("+", *command, flush=True)
    subprocess.run(command, check=True)


def install_packages():
    """Into an environment that also sees this one's packages, reportgen among them."""
    venv.create(FOLDER / "venv")
    (packages,) = FOLDER.glob("venv/lib/*/site-packages")
    (packages / "parent.pth").write_text(f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})\n")
    extra = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]["local"]
    run(PYTHON, "-m", "pip", "install", "--quiet", "--no-compile", TORCH, *extra, "gguf")


def convert_chat_model(target):
    """Writes the model as GGUF, since conda-forge's llama.cpp comes without a converter."""
    import gguf
    from huggingface_hub import snapshot_download
    from safetensors.torch import load_file

    origin = Path(snapshot_download(CHAT_MODEL, allow_patterns=["model.safetensors", "config.json", "tokenizer*.json"]))
    config, tokenizer = (json.loads((origin / name).read_bytes()) for name in ("config.json", "tokenizer.json"))
    vocabulary, special = tokenizer["model"]["vocab"], {token["content"] for token in tokenizer["added_tokens"]}
    tokens = sorted(vocabulary, key=vocabulary.get)

    draft = target.with_suffix(".draft")
    writer = gguf.GGUFWriter(draft, "llama")
    writer.add_block_count(config["num_hidden_layers"])
    writer.add_context_length(config["max_position_embeddings"])
    writer.add_embedding_length(config["hidden_size"])
    writer.add_feed_forward_length(config["intermediate_size"])
    writer.add_head_count(config["num_attention_heads"])
    writer.add_head_count_kv(config["num_key_value_heads"])
    writer.add_rope_freq_base(config["rope_theta"])
    writer.add_layer_norm_rms_eps(config["rms_norm_eps"])
    writer.add_tokenizer_model("gpt2")
    writer.add_tokenizer_pre("smollm")
    writer.add_token_list(tokens)
    writer.add_token_types([gguf.TokenType.CONTROL if token in special else gguf.TokenType.NORMAL for token in tokens])
    gguf.SpecialVocab(origin, load_merges=True).add_to_gguf(writer)

    names = gguf.get_tensor_name_map(gguf.MODEL_ARCH.LLAMA, config["num_hidden_layers"])
    half_a_head = config["hidden_size"] // config["num_attention_heads"] // 2
    for name, tensor in load_file(origin / "model.safetensors").items():
        if "q_proj" in name or "k_proj" in name:  # llama.cpp interleaves the halves that rotary embeddings turn
            tensor = tensor.reshape(-1, 2, half_a_head, config["hidden_size"]).transpose(1, 2).reshape(tensor.shape)
        writer.add_tensor(
            names.get_name(name, [".weight"]), (tensor.half() if tensor.ndim > 1 else tensor.float()).numpy()
        )
    writer.write_header_to_file()
    writer.write_kv_data_to_file()
    writer.write_tensors_to_file()
    writer.close()
    draft.replace(target)


def main():
    if sys.argv[1:] == ["convert"]:  # in the new environment
        return convert_chat_model(FOLDER / "chat.gguf")
    if not (FOLDER / "llama" / "bin" / "llama-server").exists():
        if not shutil.which("micromamba"):
            sys.exit("micromamba is needed, to install llama.cpp from conda-forge.")
        run("micromamba", "create", "--yes", "--quiet", "--prefix", FOLDER / "llama", "-c", "conda-forge", LLAMA_CPP)
    install_packages()
    if not (FOLDER / "chat.gguf").exists():
        run(PYTHON, __file__, "convert")
    return None


if __name__ == "__main__":
    main()
