-- The repositories that the App can reach, by GitHub's id. The last three columns are null without a schedule.
create table repositories (
  id bigint primary key,
  installation bigint not null,
  name text not null,
  cron text,
  zone text,
  due_at bigint
);
create index repositories_by_installation on repositories (installation);

-- The state of the sweeps that are under way.
create table sweep_files (
  repository bigint not null,
  part text not null,
  name text not null,
  content bytea not null,
  primary key (repository, part, name)
);
