-- A vehicle can have a live route on each of several days. The lock on its type keeps two off one day.
DROP INDEX "Route_one_per_vehicle";

CREATE INDEX "Route_vehicleTypeId_endedAt_idx" ON "Route"("vehicleTypeId", "endedAt");
