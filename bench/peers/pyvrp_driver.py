"""Solves a crowdship problem with PyVRP 0.14.

    python pyvrp_driver.py SECONDS SEED < problem.json > plan.json

Prints null in place of a plan if PyVRP found no feasible one.
"""

import json
import sys
from importlib.metadata import version

import numpy as np
import pyvrp
from pyvrp.constants import MAX_VALUE
from pyvrp.stop import MaxRuntime

# Longer than any route, yet small enough for PyVRP's penalties. With MAX_VALUE its local search does not end.
OUT_OF_REACH = 2**32

# Any other field is refused, since PyVRP would get another problem than crowdship.
FIELDS = {
    "problem": "model travel depots tasks fleet",
    "travel": "kind roundDecimals truncateDecimals",
    "depots": "id location window",
    "tasks": "id location load service window release fallbackCost skills",
    "fleet": "id depotId count capacity fixedCost distanceCost maxDistance maxSpan maxLoads loadDepotIds skills",
}


def check_fields(problem):
    if (problem["model"], problem["travel"]["kind"]) != ("mixed-fleet", "euclidean"):
        sys.exit("PyVRP is given only mixed-fleet problems with euclidean travel.")
    records = {**problem, "problem": [problem], "travel": [problem["travel"]]}
    for name, known in FIELDS.items():
        unknown = set().union(*records[name]) - set(known.split())
        if unknown:
            sys.exit(f"PyVRP is not given {', '.join(sorted(unknown))} of {name}.")


class Translation:
    """A problem in PyVRP's whole numbers. Its locations are the depots and then the tasks."""

    def __init__(self, problem):
        self.travel, self.fleet = problem["travel"], problem["fleet"]
        self.depots, self.tasks = problem["depots"], problem["tasks"]
        self.depot_at = {depot["id"]: at for at, depot in enumerate(self.depots)}
        self.points = np.array([[site["location"][axis] for axis in "xy"] for site in self.depots + self.tasks], float)
        self.scale = 10 ** self.travel.get("roundDecimals", self.travel.get("truncateDecimals", 3))
        # A cost per distance must be whole too, so money may need a smaller unit still.
        self.cost_scale = 100 if any(vehicle.get("distanceCost", 1) % 1 for vehicle in self.fleet) else 1

    def whole(self, value):
        return round(self.scale * value)

    def distances(self, start, ends=slice(None)):
        exact = np.sqrt(((self.points[ends] - self.points[start]) ** 2).sum(axis=-1))
        if "truncateDecimals" in self.travel:
            return np.floor(exact * self.scale + 1e-9) / self.scale
        if "roundDecimals" in self.travel:
            return np.floor(exact * self.scale + 0.5) / self.scale
        return exact

    def window(self, site):
        earliest, latest = site.get("window", (0, None))
        return {"tw_early": self.whole(earliest)} | ({} if latest is None else {"tw_late": self.whole(latest)})

    def client(self, at, task):
        return pyvrp.Client(
            location=len(self.depots) + at,
            delivery=[self.whole(task.get("load", 0))],
            service_duration=self.whole(task.get("service", 0)),
            release_time=self.whole(task.get("release", 0)),
            prize=self.whole(self.cost_scale * task.get("fallbackCost", 0)),
            required="fallbackCost" not in task,
            **self.window(task),
        )

    def vehicle_type(self, vehicle, profile):
        home = self.depot_at.get(vehicle.get("depotId"), 0)
        names = {"maxSpan": "shift_duration", "maxDistance": "max_distance"}
        limits = {theirs: self.whole(vehicle[ours]) for ours, theirs in names.items() if ours in vehicle}
        if vehicle.get("maxLoads", 1) > 1:
            limits["max_reloads"] = vehicle["maxLoads"] - 1
            limits["reload_depots"] = [self.depot_at[name] for name in vehicle.get("loadDepotIds", [])] or [home]
        return pyvrp.VehicleType(
            num_available=vehicle.get("count", len(self.tasks)),
            capacity=[self.whole(vehicle["capacity"]) if "capacity" in vehicle else MAX_VALUE],
            start_depot=home,
            end_depot=home,
            fixed_cost=self.whole(self.cost_scale * vehicle.get("fixedCost", 0)),
            unit_distance_cost=round(self.cost_scale * vehicle.get("distanceCost", 1)),
            profile=profile,
            **self.window(self.depots[home]),
            **limits,
        )

    def barred_to(self, vehicle):
        skills = set(vehicle.get("skills", []))
        tasks = enumerate(self.tasks, len(self.depots))
        return tuple(at for at, task in tasks if not skills.issuperset(task.get("skills", [])))

    def data(self):
        matrix = np.empty((len(self.points), len(self.points)), np.int64)
        for start in range(len(self.points)):
            matrix[start] = np.rint(self.scale * self.distances(start))

        # PyVRP has no skills. A vehicle gets a profile in which the tasks that it may not serve are out of reach.
        barred = [self.barred_to(vehicle) for vehicle in self.fleet]
        profiles = list(dict.fromkeys(barred))
        matrices = [matrix.copy() if places else matrix for places in profiles]
        for own, places in zip(matrices, profiles):
            own[list(places), :] = own[:, list(places)] = OUT_OF_REACH
            np.fill_diagonal(own, 0)
        return pyvrp.ProblemData(
            locations=[pyvrp.Location(x, y) for x, y in self.points],
            clients=[self.client(at, task) for at, task in enumerate(self.tasks)],
            depots=[pyvrp.Depot(at, **self.window(depot)) for at, depot in enumerate(self.depots)],
            vehicle_types=[self.vehicle_type(each, profiles.index(places)) for each, places in zip(self.fleet, barred)],
            distance_matrices=matrices,
            duration_matrices=matrices,
        )

    def route(self, found):
        """Keeps PyVRP's order and departure, and works out the times and the cost in the problem's own units."""
        vehicle = self.fleet[found.vehicle_type()]
        visits = []
        for activity in found.schedule():
            site = (self.depots if activity.is_depot() else self.tasks)[activity.idx]
            visit = {"opens": site.get("window", [0])[0], "service": site.get("service", 0)}
            if activity.is_depot():
                load = visit
                visit.update(at=activity.idx, stop={"kind": "load", "depotId": site["id"]})
            else:
                load["opens"] = max(load["opens"], site.get("release", 0))
                visit.update(at=len(self.depots) + activity.idx, stop={"kind": "delivery", "taskId": site["id"]})
            visits.append(visit)

        departure = clock = found.start_time() / self.scale
        here, distance, stops = visits[0]["at"], 0, []
        for visit in visits:
            leg = float(self.distances(here, visit["at"]))
            start = max(clock + leg, visit["opens"])
            stops.append({**visit["stop"], "arrival": clock + leg, "start": start})
            here, distance, clock = visit["at"], distance + leg, start + visit["service"]
        return {
            "fleetId": vehicle["id"],
            "depotId": stops[0]["depotId"],
            "departure": departure,
            "stops": stops[1:-1],
            "distance": distance,
            "cost": vehicle.get("fixedCost", 0) + vehicle.get("distanceCost", 1) * distance,
        }

    def plan(self, result):
        routes = [self.route(found) for found in result.best.routes()]
        served = {stop.get("taskId") for route in routes for stop in route["stops"]}
        left = [task for task in self.tasks if task["id"] not in served]
        objective = sum(route["cost"] for route in routes) + sum(task["fallbackCost"] for task in left)
        own = result.cost() / self.scale / self.cost_scale
        if abs(own - objective) > 1e-4 * objective:
            sys.exit(f"PyVRP puts its plan at {own}, but it costs {objective}.")
        return {
            "model": "mixed-fleet",
            "status": "feasible",
            "objective": objective,
            "bound": None,
            "gap": None,
            "seconds": result.runtime,
            "routes": routes,
            "unserved": [{"taskId": task["id"], "reason": "fallback-cheaper"} for task in left],
        }


def main(seconds, seed):
    problem = json.load(sys.stdin)
    check_fields(problem)
    translation = Translation(problem)
    result = pyvrp.solve(translation.data(), MaxRuntime(float(seconds)), seed=int(seed), collect_stats=False)
    json.dump(translation.plan(result) if result.is_feasible() else None, sys.stdout)


if __name__ == "__main__":
    if sys.argv[1:] == ["--version"]:
        print(version("pyvrp"))
    else:
        main(*sys.argv[1:])
