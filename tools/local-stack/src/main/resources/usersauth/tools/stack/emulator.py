"""Serves MiniStack on a free loopback port, prints the port, and stops when standard input closes.

Standard input closes however the parent ends, so the state is saved and no emulator is left behind.
"""

import asyncio
import bisect
import fcntl
import gc
import json
import os
import signal
import socket
import sys
from collections.abc import Callable

RANGE = "pk = :pk AND sk BETWEEN :from AND :to"
MEGABYTE = 1024 * 1024


def make_dynamodb_scale() -> None:
    """Removes four costs that grow with the data here and do not in DynamoDB. No answer to the service changes."""
    from ministack.services import dynamodb

    evaluate = dynamodb._evaluate_condition

    def evaluate_in_range(expression: str, item: dict, values: dict, *more: object, **named: object) -> bool:
        if expression == RANGE and not values[":from"]["S"] <= item["sk"]["S"] <= values[":to"]["S"]:
            return False
        return evaluate(expression, item, values, *more, **named)

    scan = dynamodb._scan

    def scan_without_empty_partitions(request: dict) -> object:
        partitions = dynamodb._tables.get(request.get("TableName"), {}).get("items", {})
        for pk in [pk for pk, items in partitions.items() if not items]:
            del partitions[pk]
        return scan(request)

    # A partition stays when its last item goes, and every Scan sorts them all.
    dynamodb._scan = scan_without_empty_partitions
    # A Query parses its key condition anew for each item of the partition, where DynamoDB seeks to the range.
    dynamodb._evaluate_condition = evaluate_in_range
    # Each write recounts the whole table, only for DescribeTable, which makes a large import quadratic.
    dynamodb._update_counts = lambda table: None
    # A full collection walks every stored item, which after a large import takes longer than a call may.
    gc.set_threshold(*gc.get_threshold()[:2], 1_000_000)


def make_queries_seek() -> None:
    """A Query sorts and tests its whole partition, where DynamoDB reads one page. It is shown only that page."""
    from ministack.services import dynamodb

    query = dynamodb._query
    in_order: dict[tuple[str, str], list[str]] = {}

    def forgetting_order(write: Callable[[dict], object]) -> Callable[[dict], object]:
        def forget_and_write(request: dict) -> object:
            in_order.clear()
            return write(request)

        return forget_and_write

    for name in ("_put_item", "_update_item", "_delete_item", "_batch_write_item", "_transact_write_items"):
        setattr(dynamodb, name, forgetting_order(getattr(dynamodb, name)))

    def query_one_page(request: dict) -> object:
        plain = request.keys().isdisjoint({"IndexName", "ExclusiveStartKey"}) and request.get("Limit", 0) > 0
        table = dynamodb._tables.get(request.get("TableName"))
        if not (table and plain and request.get("KeyConditionExpression") == RANGE):
            return query(request)
        pk, low, high = (request["ExpressionAttributeValues"][name]["S"] for name in (":pk", ":from", ":to"))
        partition = table["items"].get(pk, {})
        if len(partition) <= request["Limit"]:
            return query(request)
        keys = in_order.get((request["TableName"], pk), [])
        # Expiry removes items without a write.
        if len(keys) != len(partition):
            keys = in_order[request["TableName"], pk] = sorted(partition)
        page = keys[bisect.bisect_left(keys, low) : bisect.bisect_right(keys, high)]
        page = page[: request["Limit"]] if request.get("ScanIndexForward", True) else page[-request["Limit"] :]
        table["items"][pk] = {key: partition[key] for key in page}
        try:
            return query(request)
        finally:
            table["items"][pk] = partition

    dynamodb._query = query_one_page


def make_pages_end_at_a_megabyte() -> None:
    """As DynamoDB's do. MiniStack would send a gym's every text in one answer."""
    from ministack.services import dynamodb

    def paged(read: Callable[[dict], tuple]) -> Callable[[dict], tuple]:
        def read_one_page(request: dict) -> tuple:
            status, headers, body = read(request)
            if len(body) <= MEGABYTE or "IndexName" in request:
                return status, headers, body
            items, size = [], 0
            for item in json.loads(body)["Items"]:
                items.append(item)
                size += len(json.dumps(item, ensure_ascii=False).encode())
                if size >= MEGABYTE:
                    break
            last = {name: items[-1][name] for name in ("pk", "sk")}
            return dynamodb.json_response({"Items": items, "Count": len(items), "LastEvaluatedKey": last})

        return read_one_page

    dynamodb._scan = paged(dynamodb._scan)
    dynamodb._query = paged(dynamodb._query)


def make_tables_restorable() -> None:
    """For the runbook's drill. MiniStack leaves the index out, and then refuses the index's attribute."""
    from ministack.services import dynamodb

    restore = dynamodb._restore_table_to_point_in_time

    def restore_without_index(request: dict) -> tuple:
        source = dynamodb._tables.get(request.get("SourceTableName"), {})
        attributes = source.get("AttributeDefinitions", [])
        source["AttributeDefinitions"] = [each for each in attributes if each["AttributeName"] in ("pk", "sk")]
        try:
            return restore(request)
        finally:
            source["AttributeDefinitions"] = attributes

    dynamodb._restore_table_to_point_in_time = restore_without_index


def make_cloudformation_join_lists() -> None:
    """MiniStack keeps a list parameter as its text, so Fn::Join would put the delimiter between the letters."""
    from ministack.services.cloudformation import engine

    resolve = engine._resolve_refs

    def resolve_with_lists(value: object, *context: object) -> object:
        if isinstance(value, dict) and "Fn::Join" in value:
            delimiter, source = value["Fn::Join"]
            items = resolve(source, *context)
            if isinstance(items, str):
                return delimiter.join(item.strip() for item in items.split(","))
        return resolve(value, *context)

    engine._resolve_refs = resolve_with_lists


def make_cloudformation_create_archives() -> None:
    """MiniStack's EventBridge has archives, and its CloudFormation does not know of them."""
    from ministack.services import eventbridge
    from ministack.services.cloudformation import provisioners

    def create(logical_id: str, properties: dict, stack_name: str) -> tuple[str, dict]:
        name = f"{stack_name}-{logical_id}"
        eventbridge._create_archive(
            {
                "ArchiveName": name,
                "EventSourceArn": properties["SourceArn"],
                "EventPattern": json.dumps(properties["EventPattern"]),
                "RetentionDays": int(properties["RetentionDays"]),
            }
        )
        return name, {"Arn": eventbridge._archives[name]["ArchiveArn"]}

    def delete(name: str, properties: dict) -> None:
        eventbridge._delete_archive({"ArchiveName": name})

    provisioners._RESOURCE_HANDLERS["AWS::Events::Archive"] = {"create": create, "delete": delete}


async def serve_until_input_closes(listener: socket.socket) -> None:
    # MiniStack reads its settings as it is imported.
    from hypercorn.asyncio import serve
    from hypercorn.config import Config
    from ministack.app import app

    make_dynamodb_scale()
    make_queries_seek()
    make_pages_end_at_a_megabyte()
    make_tables_restorable()
    make_cloudformation_join_lists()
    make_cloudformation_create_archives()
    closed = asyncio.Event()
    loop = asyncio.get_running_loop()

    def stop() -> None:
        loop.remove_reader(sys.stdin)
        closed.set()

    loop.add_reader(sys.stdin, stop)
    loop.add_signal_handler(signal.SIGTERM, stop)
    config = Config()
    config.bind = [f"fd://{listener.detach()}"]
    config.keep_alive_timeout = 75
    config.keep_alive_max_requests = sys.maxsize
    config.graceful_timeout = 0.5
    config.shutdown_timeout = 600
    await serve(app, config, shutdown_trigger=closed.wait)


def main() -> None:
    # Out of reach of the terminal's Ctrl-C, so that the functions stop before their database does.
    os.setsid()
    with open(sys.argv[1], "w", encoding="utf-8") as lock:
        # A predecessor whose parent was killed may still be saving.
        fcntl.flock(lock, fcntl.LOCK_EX)
        listener = socket.create_server(("127.0.0.1", 0), backlog=256)
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        os.environ["GATEWAY_PORT"] = str(listener.getsockname()[1])
        print(os.environ["GATEWAY_PORT"], flush=True)
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        asyncio.run(serve_until_input_closes(listener))


if __name__ == "__main__":
    main()
