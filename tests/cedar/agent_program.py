"""One agent as a program of its own, for `test_processes.py`. Only JSON goes over the pipes between agents."""

from multiprocessing.connection import wait

from assistant.cedar.inquiry import Inquiry
from assistant.cedar.wire import decode, encode


def serve(agent, links, user):
    """`links` holds the pipe that leads towards each recipient. The asked agent also has one to its user."""

    def send(messages):
        for message in messages:
            links[message.recipient].send_bytes(encode(message))

    def arrival():
        return decode(wait(set(links.values()))[0].recv_bytes())

    while user is None:
        message = arrival()
        send(agent.receive(message) if message.recipient == agent.name else [message])
    while True:
        inquiry = Inquiry(agent, *user.recv())
        send(inquiry.advance())
        while not inquiry.finished:
            send(inquiry.receive(arrival()))
        user.send(inquiry.conclusion())


serve(**globals()["GIVEN"])
