"""An entailment (NLI) model, through PyTorch and Transformers. Importing this needs the extra `local`."""

from collections.abc import Sequence
from typing import Any

import torch
import transformers

from reportgen.annotators.differences import Weights
from reportgen.exceptions import InputError

# A premise and a hypothesis.
TextPair = tuple[str, str]

_USUAL_LIMIT = 512
_TOKENS_PER_BATCH = {"cpu": 1024, "cuda": 8192, "mps": 4096}
_LONGEST_MESSAGE = 200
# Where a token's weight is taken. Near the top it picks out the deciding words; at the input it overlooks "not".
_LAYERS_FROM_THE_TOP = 2


class EntailmentModel:
    def __init__(self, name: str, threads: int | None = None) -> None:
        """`name` is a folder, or a model on the Hugging Face hub. No code that comes with a model is run."""
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        if threads:
            torch.set_num_threads(threads)
        self.device = "cuda" if torch.cuda.is_available() else "mps" if torch.backends.mps.is_available() else "cpu"
        try:
            config = transformers.AutoConfig.from_pretrained(name, trust_remote_code=False)
            self._labels = {text.lower(): int(label) for label, text in config.id2label.items()}
            if not self._labels.keys() >= {"entailment", "contradiction"}:
                raise ValueError("it lacks the labels 'entailment' and 'contradiction'")
            self._tokenizer: Any = transformers.AutoTokenizer.from_pretrained(name, trust_remote_code=False)
            # mDeBERTa is stored in half precision, in which it does not compute reliably.
            self._model: Any = transformers.AutoModelForSequenceClassification.from_pretrained(
                name, trust_remote_code=False, dtype=torch.float32
            )
        except Exception as error:  # each of the hub, the tokeniser and the weights' reader has its own kinds
            reason = " ".join(str(error).split())[:_LONGEST_MESSAGE].rstrip(".")
            raise InputError(
                f"Cannot load the model {name}: {reason}. Check the name and the connection, "
                "or give a folder that holds the model with --local-model."
            ) from error
        self._model.to(self.device).eval().requires_grad_(False)
        self._limit = min(self._tokenizer.model_max_length, getattr(config, "max_position_embeddings", _USUAL_LIMIT))

    def fits(self, premise: str, hypothesis: str) -> bool:
        return self._length((premise, hypothesis)) <= self._limit

    def chances(self, label: str, pairs: Sequence[TextPair]) -> list[float]:
        """Each pair's probability of 'contradiction' or 'entailment'. Pairs of like length share a batch."""
        lengths = list(map(self._length, pairs))
        waiting = sorted(range(len(pairs)), key=lambda place: -lengths[place])
        found: dict[int, float] = {}
        while waiting:
            size = max(1, _TOKENS_PER_BATCH[self.device] // lengths[waiting[0]])
            batch, waiting = waiting[:size], waiting[size:]
            with torch.no_grad():
                logits = self._model(**self._encoded([pairs[place] for place in batch])).logits
            found.update(zip(batch, logits.softmax(-1)[:, self._labels[label]].tolist(), strict=True))
        return [found[place] for place in range(len(pairs))]

    def weights(self, pair: TextPair) -> tuple[Weights, Weights]:
        """How much the contradiction depends on each token of the two texts: the size of its gradient there."""
        encoded = self._encoded([pair], return_offsets_mapping=True)
        sides, offsets = encoded.sequence_ids(0), encoded.pop("offset_mapping")[0].tolist()
        vectors = self._model.get_input_embeddings()(encoded.pop("input_ids")).requires_grad_()
        result = self._model(inputs_embeds=vectors, output_hidden_states=True, **encoded)
        logits, states = result.logits[0], result.hidden_states[-1 - _LAYERS_FROM_THE_TOP :][0]
        (gradient,) = torch.autograd.grad(logits[self._labels["contradiction"]] - logits.mean(), states)
        tokens = list(zip(sides, offsets, gradient[0].norm(dim=-1).tolist(), strict=True))
        premise, hypothesis = ([(*place, size) for side, place, size in tokens if side == own] for own in (0, 1))
        return premise, hypothesis

    def _length(self, pair: TextPair) -> int:
        return len(self._tokenizer([pair[0]], [pair[1]], truncation=False)["input_ids"][0])

    def _encoded(self, pairs: Sequence[TextPair], **options: bool) -> Any:
        premises, hypotheses = map(list, zip(*pairs, strict=True))
        encoded = self._tokenizer(premises, hypotheses, padding=True, truncation=False, return_tensors="pt", **options)
        return encoded.to(self.device)
