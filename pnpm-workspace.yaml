packages:
  # The root is the all-in-one package; listing it lets changesets version it with the rest.
  - .
  - packages/*
