"""`annotate --llm`: a language model behind a chat endpoint marks MQM errors, one output a request."""

import threading
from collections import deque
from collections.abc import Sequence

import httpx2

from reportgen.annotators.address import Address
from reportgen.annotators.endpoint import UNREADABLE, Endpoint
from reportgen.annotators.prompt import PROMPT_VERSION, SCHEMA, answer_in, messages_for, scored
from reportgen.annotators.questions import Answer, Question, Receiver, Unjudged
from reportgen.run.judgements import MADE_BY_LLM, JudgeOrigin
from reportgen.wording import counted

# A wait without a limit cannot be interrupted on every platform.
_SECONDS_BETWEEN_LOOKS = 0.2


class LanguageModel:
    def __init__(self, model: str, address: Address, parallel: int, max_tokens: int) -> None:
        self.origin = JudgeOrigin(MADE_BY_LLM, model, PROMPT_VERSION)
        self._endpoint, self._parallel = Endpoint(address, model, SCHEMA, max_tokens), parallel

    def request_for(self, question: Question) -> object:
        return self.origin.model, messages_for(question)

    def evident_answer(self, question: Question) -> Answer | None:
        """A model finds nothing to quote in an empty output, and may pass it."""
        if question.output.strip():
            return None
        lost = (question.source or question.reference).strip()
        error = {"quote": lost, "category": "omission", "severity": "critical", "explanation": "The output is empty."}
        return scored([error] if lost else [])

    def plan(self, count: int) -> str:
        return (
            f"{counted(count, 'request')} will go to {self._endpoint.address.host}, for the model {self.origin.model}"
        )

    def usage(self) -> str:
        read, written = (self._endpoint.tokens[name] for name in ("prompt_tokens", "completion_tokens"))
        return f"{read + written:,} tokens used ({read:,} in, {written:,} out)" if read or written else ""

    def judge(self, questions: Sequence[Question], receive: Receiver) -> None:
        """The first request goes alone, so that a wrong key or a refused parameter is met only once."""
        with self._endpoint.connect() as client:
            for question in questions[:1]:
                receive(question, self._ask(client, question))
            self._ask_in_parallel(client, deque(questions[1:]), receive)

    def _ask(self, client: httpx2.Client, question: Question) -> Answer | Unjudged:
        reply = self._endpoint.complete(client, messages_for(question))
        return reply if isinstance(reply, Unjudged) else answer_in(reply) or UNREADABLE

    def _ask_in_parallel(self, client: httpx2.Client, waiting: deque[Question], receive: Receiver) -> None:
        """After a fault, the answers under way are still saved. Ctrl-C does not wait for them, as a pool would."""
        stopped, abandoned, lock = self._endpoint.stopped, threading.Event(), threading.Lock()
        faults: list[Exception] = []

        def next_question() -> Question | None:
            with lock:
                return waiting.popleft() if waiting and not stopped.is_set() else None

        def work() -> None:
            try:
                while question := next_question():
                    outcome = self._ask(client, question)
                    with lock:
                        if not abandoned.is_set():
                            receive(question, outcome)
            except Exception as fault:
                faults.append(fault)
                stopped.set()

        workers = [threading.Thread(target=work, daemon=True) for _ in range(min(self._parallel, len(waiting)))]
        try:
            for worker in workers:
                worker.start()
            for worker in workers:
                while worker.is_alive():
                    worker.join(_SECONDS_BETWEEN_LOOKS)
        finally:
            stopped.set()
            with lock:
                abandoned.set()
        if faults:
            raise faults[0]
