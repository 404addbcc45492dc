-- The default pay floor is now above zero, and a new installation is asked for these three settings.
-- A database that is in use keeps the defaults that it has been working with, and so counts as set up.
INSERT INTO "Setting" (name, value)
SELECT name, value::jsonb
FROM (VALUES
  ('timeZone', '"UTC"'),
  ('currency', '"EUR"'),
  ('payFloor', '{"base": 0, "perTask": 0, "perKm": 0}')
) AS earlier (name, value)
WHERE EXISTS (SELECT FROM "Setting") OR EXISTS (SELECT FROM "Depot") OR EXISTS (SELECT FROM "Task")
  OR EXISTS (SELECT FROM "Driver") OR EXISTS (SELECT FROM "Facility") OR EXISTS (SELECT FROM "Solve")
  OR EXISTS (SELECT FROM "Webhook")
ON CONFLICT (name) DO NOTHING;
