"""An agent's logical clock, which counts non-concurrent logic operations (NCLOs)."""

from dataclasses import dataclass


@dataclass(slots=True)
class LogicalClock:
    """One operation is one constraint grounded, or one addition, subtraction or comparison of two constraints."""

    time: int = 0

    def tick(self, operations: int = 1) -> None:
        self.time += operations

    def catch_up(self, sent_at: int) -> None:
        """Nothing done after a message arrives is concurrent with what was done before it was sent."""
        if sent_at > self.time:
            self.time = sent_at
