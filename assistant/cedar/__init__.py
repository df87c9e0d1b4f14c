"""CEDAR: agents that explain a solution by exchanging messages (Rachmut, Vasileiou, Weinstein, Zivan and Yeoh)."""

from assistant.cedar.explanation import Explanation
from assistant.cedar.messages import CostReply, Grounded, Hop, Message, Query, Request, Side
from assistant.cedar.methods import Method
from assistant.cedar.network import explain
from assistant.cedar.privacy import Privacy
from assistant.cedar.routes import Route

__all__ = [
    "CostReply",
    "Explanation",
    "Grounded",
    "Hop",
    "Message",
    "Method",
    "Privacy",
    "Query",
    "Request",
    "Route",
    "Side",
    "explain",
]
