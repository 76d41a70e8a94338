"""Greets a gym's members, sends offers to those who agreed, and keeps each gym's limit in step with its owners' tiers."""

import json
import os
from collections.abc import Iterator

import boto3

functions = boto3.client("lambda")
queues = boto3.client("sqs")
tables = boto3.client("dynamodb")

# How many active members a gym may have if none of its owners pays for more.
FREE_LIMIT = 50


def welcome(event: dict, _context: object) -> dict:
    """Runs only for an active member of the gym in the path."""
    caller = event["requestContext"]["authorizer"]["lambda"]
    return {"userId": caller["userId"], "role": caller["role"]}


def notify(event: dict, _context: object) -> None:
    detail = event["detail"]
    user = look_up(detail["userId"])
    # The event may be late or replayed, so what counts is the membership as it is now.
    if active_membership(user, detail["organizationId"]):
        push(user, detail["eventId"])


def offer(event: dict, _context: object) -> None:
    """Sends a gym's offer to the members who have granted its document `offers`."""
    gym = event["organizationId"]
    for member in pages("members", {"action": "members", "organizationId": gym, "status": "active"}):
        user = look_up(member["userId"])
        # Asked when it is sent: a consent can expire, or end with a new text, and no event says so.
        if "offers" in active_membership(user, gym).get("consents", []):
            # A parent's device gets one for each child, which the sender must not take for repeats.
            push(user, f"offer/{event['offerId']}/{user['id']}")


def active_membership(user: dict, gym: str) -> dict:
    """Empty if there is none."""
    places = user.get("memberships", [])
    return next((place for place in places if place["organizationId"] == gym and place["status"] == "active"), {})


def push(user: dict, event_id: str) -> None:
    """A child has no device, so their message goes to their guardians', under the child's name."""
    for reader in [user, *map(look_up, user["guardianIds"])]:
        for device in reader.get("devices", []):
            # An event can come twice; the sender drops a repeat by its id and the token.
            message = {"eventId": event_id, "firstName": user["firstName"], **device}
            queues.send_message(QueueUrl=os.environ["PUSH_QUEUE"], MessageBody=json.dumps(message))


def limit(event: dict, _context: object) -> None:
    """A gym has the best tier of its active owners, so it may lose that when one goes."""
    detail = event["detail"]
    # Most of these events name no role, and any may be late, so the gym as it is now decides.
    question = {"action": "get", "organizationId": detail["organizationId"], "caller": "neighbour"}
    try:
        gym = invoke("ORGANIZATIONS_FUNCTION", question)
    except RuntimeError as error:
        # It has no name, and its only member went before they were counted.
        if str(error).startswith("organization_not_found"):
            return
        raise
    allowed = max(map(limit_of, gym["owners"]), default=FREE_LIMIT)
    verdict = {"organizationId": gym["organizationId"], "limit": allowed, "over": gym["members"]["active"] > allowed}
    queues.send_message(QueueUrl=os.environ["LIMIT_QUEUE"], MessageBody=json.dumps(verdict))


def catch_up(_event: dict, _context: object) -> None:
    """For a service that starts late: run it once, after the rules are on the bus, so that nobody falls in between."""
    for gym in pages("organizations", {"action": "list"}):
        if not gym["closed"]:
            limit({"detail": gym}, None)
            question = {"action": "members", "organizationId": gym["organizationId"], "status": "active"}
            for member in pages("members", question):
                # The id stands for the event that this service missed, so a second run sends nothing twice.
                missed = f"catch-up/{gym['organizationId']}/{member['userId']}"
                notify({"detail": {**gym, "userId": member["userId"], "eventId": missed}}, None)


def pages(field: str, question: dict) -> Iterator[dict]:
    cursor = None
    while True:
        page = invoke("ORGANIZATIONS_FUNCTION", {**question, "caller": "neighbour", "cursor": cursor})
        yield from page[field]
        if (cursor := page["nextCursor"]) is None:
            return


def limit_of(user_id: str) -> int:
    tier = tables.get_item(TableName=os.environ["TIERS_TABLE"], Key={"userId": {"S": user_id}}).get("Item")
    return int(tier["memberLimit"]["N"]) if tier else FREE_LIMIT


def look_up(user_id: str) -> dict:
    """The person behind the id, following a merge. It has no memberships if they are deleted or unknown."""
    answer = invoke("LOOKUP_FUNCTION", {"userIds": [user_id], "include": ["devices"]})
    user = answer["users"][0] if answer["users"] else {}
    return look_up(user["mergedInto"]) if "mergedInto" in user else user


def invoke(variable: str, question: dict) -> dict:
    reply = functions.invoke(FunctionName=os.environ[variable], Payload=json.dumps(question))
    answer = json.load(reply["Payload"])
    # A function's error is still a 200. Raising it has Lambda deliver the event again.
    if "FunctionError" in reply:
        raise RuntimeError(answer["errorMessage"])
    return answer
