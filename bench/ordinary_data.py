"""Seeded data for the models of everyday planning problems in ordinary/.

Sizes and seeds were chosen by the time of plain CP-SAT alone, before dombreak saw any model.
"""

from itertools import combinations
from math import isqrt
from pathlib import Path
from typing import Callable, NamedTuple

from chance import Chance
from instances import Data, as_dzn

MODELS = Path(__file__).resolve().parent / "ordinary"
KINDS = ("scheduling", "routing", "packing", "rostering", "location and assignment", "production")
SCHEDULING, ROUTING, PACKING, ROSTERING, LOCATION, PRODUCTION = KINDS


def table(chance: Chance, rows: int, columns: int, low: int, high: int) -> list[list[int]]:
    return [chance.numbers(columns, low, high) for _ in range(rows)]


def distances(chance: Chance, n: int) -> list[list[int]]:
    """Between n points on a square of side 100, rounded down."""
    points = table(chance, n, 2, 0, 100)
    return [[isqrt((x - u) ** 2 + (y - v) ** 2) for u, v in points] for x, y in points]


def predecessors(chance: Chance, n: int, most: int) -> list[set[int]]:
    return [set(chance.sample(range(1, task), chance.between(0, most))) for task in range(1, n + 1)]


def job_shop(chance: Chance, n: int) -> Data:
    products, machines = 3 * n // 4, 8
    return {"jobs": n, "products": products, "machines": machines,
            "makes": sorted([*range(1, products + 1), *chance.numbers(n - products, 1, products)]),
            "route": [chance.sample(range(1, machines + 1), machines) for _ in range(products)],
            "minutes": table(chance, products, machines, 5, 99)}


def parallel_machines(chance: Chance, n: int) -> Data:
    return {"jobs": n, "presses": max(2, n // 3), "duration": chance.numbers(n, 30, 300)}


def project(chance: Chance, n: int) -> Data:
    return {"tasks": n, "days": chance.numbers(n, 1, 10), "after": predecessors(chance, n, 2),
            "crew": chance.numbers(4, 10, 14), "need": table(chance, 4, n, 0, 7)}


def tardiness(chance: Chance, n: int) -> Data:
    duration = chance.numbers(n, 1, 30)
    return {"orders": n, "duration": duration, "penalty": chance.numbers(n, 1, 10),
            "due": chance.numbers(n, sum(duration) // 5, 7 * sum(duration) // 10)}


def delivery_tour(chance: Chance, n: int) -> Data:
    return {"stops": n, "distance": distances(chance, n)}


def vehicle_routing(chance: Chance, n: int) -> Data:
    demand = chance.numbers(n, 5, 25)
    return {"customers": n, "vans": 3, "capacity": max(25, 2 * sum(demand) // 5),
            "demand": demand, "distance": distances(chance, n + 1)}


def sales_trip(chance: Chance, n: int) -> Data:
    return {"towns": n, "day": 240, "sales": [0, *chance.numbers(n - 1, 10, 99)],
            "travel": distances(chance, n)}


def server_rental(chance: Chance, n: int) -> Data:
    flavours = [[chance.between(2, 16), chance.between(8, 64)] for _ in range(2 * n // 3)]
    return {"machines": n, "servers": 2 * (n // 5 + 1), "rent": [70, 100],
            "capacity": [[24, 96], [32, 160]],
            "need": [flavours[f - 1] for f in chance.numbers(n, 1, len(flavours))]}


def strip_packing(chance: Chance, n: int) -> Data:
    return {"panels": n, "roll_width": 20,
            "width": chance.numbers(n, 3, 11), "height": chance.numbers(n, 3, 11)}


def bar_cutting(chance: Chance, n: int) -> Data:
    lengths, ordered = chance.sample(range(90, 280), n), chance.numbers(n, 1, 5)
    each = sum(length * count for length, count in zip(lengths, ordered)) // 800 + 1
    return {"bars": 2 * each, "items": n, "bar_length": [600] * each + [450] * each,
            "item_length": lengths, "ordered": ordered}


def truck_loading(chance: Chance, n: int) -> Data:
    weight, trucks = chance.numbers(n, 100, 900), 4
    return {"pallets": n, "trucks": trucks, "payload": 3 * sum(weight) // (5 * trucks),
            "weight": weight, "revenue": [w // 10 + chance.between(0, 40) for w in weight]}


def nurse_roster(chance: Chance, n: int) -> Data:
    """n days."""
    return {"nurses": 8, "seniors": 3, "days": n, "most_shifts": 5 * n // 7,
            "agency_fee": 25, "lone_day_cost": 3, "wage": [14, 10],
            "cover": [[*chance.numbers(2, 1, 3), chance.between(1, 2)] for _ in range(n)]}


def call_centre(chance: Chance, n: int) -> Data:
    """Half-hours of a day of twelve hours, with most calls around noon."""
    periods = 24
    return {"agents": n, "periods": periods, "full_timers": 2 * n // 3,
            "wanted": [n * (min(p, periods - p) + chance.between(3, 10)) // 24
                       for p in range(periods)]}


def exam_timetable(chance: Chance, n: int) -> Data:
    shared = [[0] * n for _ in range(n)]
    for a, b in combinations(range(n), 2):
        if chance.happens(2, 5):
            shared[a][b] = shared[b][a] = chance.between(1, 20)
    return {"exams": n, "slots": 8, "rooms": n // 8 + 2, "shared": shared}


def depots(chance: Chance, n: int) -> Data:
    return {"towns": n, "depots": 4, "orders": chance.numbers(n, 1, 20),
            "distance": distances(chance, n)}


def plant_location(chance: Chance, n: int) -> Data:
    plants, demand = max(3, n // 3), chance.numbers(n, 5, 35)
    share = max(35, 2 * sum(demand) // plants)
    capacity = chance.numbers(plants, 2 * share // 3, 4 * share // 3)
    between = distances(chance, n + plants)
    return {"customers": n, "plants": plants, "demand": demand, "capacity": capacity,
            "fixed_cost": [3 * c + chance.between(50, 150) for c in capacity],
            "delivery": [[demand[c] * d // 10 for d in between[c][n:]] for c in range(n)]}


def lot_sizing(chance: Chance, n: int) -> Data:
    """n weeks. Little is due in the first, so that there is time to build up stock."""
    products = 5
    return {"products": products, "weeks": n, "hours": 200,
            "demand": [[chance.between(0, 20), *chance.numbers(n - 1, 0, 50)]
                       for _ in range(products)],
            "setup_hours": chance.numbers(products, 5, 15),
            "setup_cost": chance.numbers(products, 100, 400),
            "holding_cost": chance.numbers(products, 1, 4)}


def unit_commitment(chance: Chance, n: int) -> Data:
    """n generators, and a day in twelve periods with the peak in the middle."""
    periods, kinds = 12, 4
    kind = sorted(g % kinds + 1 for g in range(n))
    most = sorted(chance.numbers(kinds, 30, 150), reverse=True)
    total = sum(most[k - 1] for k in kind)
    return {"generators": n, "kinds": kinds, "periods": periods, "kind": kind,
            "most": most, "least": [2 * power // 5 for power in most], "min_run": [4, 3, 2, 1],
            "fuel_cost": sorted(chance.sample(range(10, 30), kinds)),
            "running_cost": [power * chance.between(3, 6) for power in most],
            "start_cost": [power * chance.between(4, 10) for power in most],
            "demand": [total * (7 * min(p, periods - p) + chance.between(25, 45)) // 100
                       for p in range(periods)]}


def portfolio(chance: Chance, n: int) -> Data:
    years = 5
    spend = table(chance, n, years, 10, 99)
    return {"projects": n, "years": years, "spend": spend,
            "budget": [2 * sum(column) // 5 for column in zip(*spend)],
            "benefit": [sum(row) + chance.between(0, 200) for row in spend],
            "requires": [set(chance.sample(range(1, p), int(chance.happens(1, 10))))
                         for p in range(1, n + 1)]}


def technicians(chance: Chance, n: int) -> Data:
    effort = chance.numbers(n, 30, 120)
    minutes = [[e * chance.between(low, low + 30) // 100 for low in (120, 90, 65)] for e in effort]
    return {"repairs": n, "per_grade": 2, "shift": max(180, 7 * sum(effort) // 40),
            "rate": [4, 6, 9], "minutes": minutes}


def line_balancing(chance: Chance, n: int) -> Data:
    return {"tasks": n, "stations": max(2, n // 4), "seconds": chance.numbers(n, 10, 120),
            "after": predecessors(chance, n, 2)}


def territories(chance: Chance, n: int) -> Data:
    return {"accounts": n, "reps": 4, "size": table(chance, n, 2, 10, 99)}


def wedding_seating(chance: Chance, n: int) -> Data:
    liking = [[0] * n for _ in range(n)]
    for a, b in combinations(range(n), 2):
        if chance.happens(1, 3):
            liking[a][b] = liking[b][a] = chance.between(1, 9)
    feuding = chance.sample(range(1, n + 1), 2 * (n // 6))
    return {"guests": n, "tables": -(-n // 5), "seats": 5, "liking": liking,
            "feuds": [set(feuding[i:i + 2]) for i in range(0, len(feuding), 2)]}


def chemical_storage(chance: Chance, n: int) -> Data:
    reacts = [{b for b in range(a + 1, n + 1) if chance.happens(1, 2)} for a in range(1, n + 1)]
    return {"chemicals": n, "cabinets": n // 5 + 4, "reacts": reacts}


class Instance(NamedTuple):
    generator: Callable[[Chance, int], Data]
    size: int
    seed: int
    optimum: int
    kind: str


INSTANCES: dict[str, Instance] = {
    "job_shop": Instance(job_shop, 11, 5, 771, SCHEDULING),
    "parallel_machines": Instance(parallel_machines, 17, 2, 501, SCHEDULING),
    "project": Instance(project, 28, 1, 55, SCHEDULING),
    "tardiness": Instance(tardiness, 16, 1, 1177, SCHEDULING),
    "delivery_tour": Instance(delivery_tour, 35, 1, 482, ROUTING),
    "vehicle_routing": Instance(vehicle_routing, 10, 13, 470, ROUTING),
    "sales_trip": Instance(sales_trip, 16, 1, 598, ROUTING),
    "server_rental": Instance(server_rental, 33, 1, 780, PACKING),
    "strip_packing": Instance(strip_packing, 13, 2, 41, PACKING),
    "bar_cutting": Instance(bar_cutting, 8, 1, 3750, PACKING),
    "truck_loading": Instance(truck_loading, 21, 1, 838, PACKING),
    "nurse_roster": Instance(nurse_roster, 7, 1, 393, ROSTERING),
    "call_centre": Instance(call_centre, 12, 1, 5, ROSTERING),
    "exam_timetable": Instance(exam_timetable, 14, 1, 40, ROSTERING),
    "depots": Instance(depots, 21, 1, 2885, LOCATION),
    "plant_location": Instance(plant_location, 40, 1, 4608, LOCATION),
    "lot_sizing": Instance(lot_sizing, 15, 1, 9805, PRODUCTION),
    "unit_commitment": Instance(unit_commitment, 10, 2, 213355, PRODUCTION),
    "portfolio": Instance(portfolio, 78, 1, 13489, PRODUCTION),
    "technicians": Instance(technicians, 53, 1, 22856, LOCATION),
    "line_balancing": Instance(line_balancing, 40, 1, 232, PRODUCTION),
    "territories": Instance(territories, 17, 1, 9, LOCATION),
    "wedding_seating": Instance(wedding_seating, 17, 2, 138, LOCATION),
    "chemical_storage": Instance(chemical_storage, 36, 2, 8, LOCATION),
}


def model_path(name: str) -> Path:
    return MODELS / f"{name}.mzn"


def data_of(name: str) -> str:
    """The text of the model's data file."""
    instance = INSTANCES[name]
    return as_dzn(instance.generator(Chance(instance.seed), instance.size))
