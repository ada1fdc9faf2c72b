"""Random instances of the sixteen families.

Sizes and distributions follow Lee and Zhong where they state them; docs/benchmarks.md lists the
choices made where they do not.
"""

from itertools import combinations
from typing import Any

from chance import Chance

Data = dict[str, Any]


def knapsack(chance: Chance, n: int) -> Data:
    return {"n": n, "W": n * n // 10,
            "w": chance.numbers(n, 1, n), "v": chance.numbers(n, 1, n)}


def disjunctive_knapsack(chance: Chance, n: int, per_thousand: int = 2) -> Data:
    data = knapsack(chance, n)
    conflicts: list[set[int]] = [set() for _ in range(n)]
    count = per_thousand * n * (n - 1) // 2000
    for i, j in chance.sample(combinations(range(n), 2), count):
        conflicts[i].add(j + 1)
        conflicts[j].add(i + 1)
    return {**data, "conflicts": conflicts}


def concert_hall(chance: Chance, n: int, halls: int = 10) -> Data:
    spans = [sorted(chance.numbers(2, 1, 100)) for _ in range(n)]
    lengths = [last - first + 1 for first, last in spans]
    return {"concerts": n, "halls": halls,
            "first": [span[0] for span in spans], "last": [span[1] for span in spans],
            "profit": [chance.between(10 * days, 100 * days) for days in lengths],
            "audience": chance.numbers(n, 200, 1000),
            "capacity": [max(chance.numbers(2, 200, 1000)) for _ in range(halls)]}


def max_cut(chance: Chance, n: int) -> Data:
    edges = [pair for pair in combinations(range(1, n + 1), 2) if chance.happens(1, 10)]
    return {"vertices": n, "edges": len(edges),
            "tail": [edge[0] for edge in edges], "head": [edge[1] for edge in edges],
            "weight": chance.numbers(len(edges), 1, 10)}


def subsets(chance: Chance, n: int, elements: int, mean_size: int) -> list[set[int]]:
    """After Balas and Ho: no subset is empty, and each element is in two subsets or more."""
    members: list[set[int]] = [set() for _ in range(n)]
    for _ in range(n * mean_size):
        members[chance.between(0, n - 1)].add(chance.between(1, elements))
    for subset in members:
        if not subset:
            subset.add(chance.between(1, elements))
    for element in range(1, elements + 1):
        while sum(element in subset for subset in members) < 2:
            members[chance.between(0, n - 1)].add(element)
    return members


def auction(chance: Chance, n: int, items: int = 100, mean_size: int = 5) -> Data:
    return {"items": items, "bids": n, "bundle": subsets(chance, n, items, mean_size),
            "price": chance.numbers(n, 1, 100)}


def set_cover(chance: Chance, n: int, elements: int = 100, mean_size: int = 5) -> Data:
    return {"elements": elements, "subsets": n, "members": subsets(chance, n, elements, mean_size),
            "cost": chance.numbers(n, 1, 100)}


def bus(chance: Chance, n: int) -> Data:
    """n shifts of two or three spells of consecutive work, among them one whole schedule."""
    work = 24 if n < 100 else 36 if n < 1000 else 53 if n < 10000 else 160
    spells = chance.sample(({w, min(w + 1, work - 1)} for w in range(0, work, 2)), work)
    shifts = {frozenset().union(*spells[i:i + 2]) for i in range(0, len(spells), 2)}
    while len(shifts) < n:
        starts = chance.numbers(chance.between(2, 3), 0, work - 1)
        shifts.add(frozenset(w for start in starts
                             for w in range(start, min(start + chance.between(1, 3), work))))
    return {"num_work": work, "num_shifts": len(shifts),
            "shifts": [set(shift) for shift in sorted(shifts, key=sorted)]}


def meeting(chance: Chance, n: int) -> Data:
    pairs = chance.sample(combinations(range(1, 11), 2), n)
    if len(pairs) < n:
        raise ValueError("ten participants have at most 45 meetings")
    return {"meetings": n, "participants": 10, "slots": 20, "rooms": 10,
            "attendees": [set(pair) for pair in pairs]}


def talent(chance: Chance, n: int) -> Data:
    actors = 8
    plays = [set(chance.sample(range(1, n + 1), chance.between(2, max(2, n // 2))))
             for _ in range(actors)]
    return {"scenes": n, "actors": actors, "plays": plays,
            "fee": chance.numbers(actors, 1, 20), "days": chance.numbers(n, 1, 5)}


def warehouse(chance: Chance, n: int) -> Data:
    warehouses = min(10, n // 2)
    share = -(-n // warehouses)
    return {"stores": n, "warehouses": warehouses, "building_cost": 30,
            "capacity": chance.numbers(warehouses, share, 2 * share),
            "supply_cost": [chance.numbers(warehouses, 1, 100) for _ in range(n)]}


def team(chance: Chance, teams: int, boards: int = 5) -> Data:
    players = teams * boards
    pairs = [(i + 1, j + 1) for i, j in combinations(range(players), 2) if i // teams != j // teams]
    requests = chance.sample(pairs, players // 3)
    return {"teams": teams, "boards": boards,
            "rating": sorted(chance.numbers(players, 1600, 2400), reverse=True),
            "requests": len(requests),
            "asker": [pair[0] for pair in requests], "friend": [pair[1] for pair in requests]}


def max_cover(chance: Chance, n: int) -> Data:
    data = set_cover(chance, n, n, 4)
    return {**data, "budget": sum(data["cost"]) // 14}


def partial_cover(chance: Chance, n: int) -> Data:
    return {**set_cover(chance, n, n, 4), "enough": 4 * n // 5}


def sensor(chance: Chance, n: int) -> Data:
    reach = subsets(chance, n, n, 4)
    return {"locations": n, "customers": n, "sensors": max(1, n // 5),
            "service": [[chance.between(1, 100) if c in near else 0 for c in range(1, n + 1)]
                        for near in reach]}


def steel_mill(chance: Chance, n: int) -> Data:
    colours = 4 * n // 5
    return {"nbOrders": n, "nbColours": colours,
            "sizes": {0, 44, *chance.sample(range(12, 44), 2)},
            "ordSize": chance.numbers(n, 2, 30),
            "ordCol": [*range(1, colours + 1), *chance.numbers(n - colours, 1, colours)]}


def curriculum(chance: Chance, n: int) -> Data:
    """The prerequisites respect a hidden timetable, so there is always a solution."""
    periods = max(2, min(10, n // 4))
    hidden = chance.sample((c % periods for c in range(n)), n)
    pairs = [(p, c) for p in range(n) for c in range(n) if hidden[p] < hidden[c]]
    needs: list[set[int]] = [set() for _ in range(n)]
    for p, c in chance.sample(pairs, 2 * n // 3):
        needs[c].add(p + 1)
    return {"courses": n, "periods": periods, "credits": chance.numbers(n, 1, 5), "needs": needs,
            "min_courses": min(2, n // periods), "max_courses": max(10, 2 * n // periods)}


def literal(value: Any) -> str:
    if isinstance(value, set):
        return "{" + ", ".join(map(str, sorted(value))) + "}"
    if not isinstance(value, list):
        return str(value)
    if value and isinstance(value[0], list):
        return "[|\n  " + " |\n  ".join(", ".join(map(str, row)) for row in value) + " |]"
    return "[" + ", ".join(map(literal, value)) + "]"


def as_dzn(data: Data) -> str:
    return "".join(f"{name} = {literal(value)};\n" for name, value in data.items())
