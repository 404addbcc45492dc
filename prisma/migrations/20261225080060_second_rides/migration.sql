-- A job may try a task again. Each try goes off at a stop of its own.
ALTER TABLE "JobTask" DROP CONSTRAINT "JobTask_pkey",
ADD CONSTRAINT "JobTask_pkey" PRIMARY KEY ("jobId", "taskId", "offStopId");
