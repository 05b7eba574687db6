export const SERVANT_TEMPLATE_TABLES = `
  create table users (id uuid primary key, name text not null unique, password text not null);
  create table contents (id uuid primary key, content text not null, user_id uuid references users);
  create table tags (id uuid primary key, name text not null unique);
  create table contents_tags (content_id uuid references contents, tag_id uuid references tags)`;
