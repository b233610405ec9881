-- One script serves SQLite and PostgreSQL. Every time is in milliseconds since 1970.

-- db-scheduler's table, once for each lane. The last three columns are mangchi's.
create table quick_tasks (
  task_name text not null,
  task_instance text not null,
  task_data bytea,
  execution_time bigint not null,
  picked boolean not null default false,
  picked_by text,
  last_success bigint,
  last_failure bigint,
  consecutive_failures integer,
  last_heartbeat bigint,
  version bigint not null,
  installation bigint not null,
  waits_for text,
  woken boolean not null default false,
  primary key (task_name, task_instance)
);
create index quick_tasks_by_state on quick_tasks (picked, installation, execution_time);
create index quick_tasks_by_topic on quick_tasks (waits_for);

create table work_tasks (
  task_name text not null,
  task_instance text not null,
  task_data bytea,
  execution_time bigint not null,
  picked boolean not null default false,
  picked_by text,
  last_success bigint,
  last_failure bigint,
  consecutive_failures integer,
  last_heartbeat bigint,
  version bigint not null,
  installation bigint not null,
  waits_for text,
  woken boolean not null default false,
  primary key (task_name, task_instance)
);
create index work_tasks_by_state on work_tasks (picked, installation, execution_time);
create index work_tasks_by_topic on work_tasks (waits_for);

-- When each installation last got a worker.
create table turns (
  installation bigint primary key,
  served_at bigint not null
);

-- The deliveries and comments that have been accepted.
create table seen (
  event_key text primary key,
  seen_at bigint not null
);
create index seen_by_age on seen (seen_at);

create table jobs (
  id text primary key,
  installation bigint not null,
  repository text not null,
  pull_request integer not null,
  path text not null,
  stop_requested boolean not null default false,
  started_at bigint not null,
  ended_at bigint
);
create index jobs_by_pull_request on jobs (repository, pull_request);
create unique index one_active_job on jobs (repository, pull_request, path) where ended_at is null;

create table job_files (
  job_id text not null references jobs (id) on delete cascade,
  name text not null,
  content bytea not null,
  primary key (job_id, name)
);

-- A day is a count of UTC days since 1970.
create table spending (
  installation bigint not null,
  day bigint not null,
  tokens bigint not null,
  primary key (installation, day)
);

-- How far a recurring task has come.
create table bookmarks (
  name text primary key,
  reached bigint not null
);
