# Prints "FOLDER INCLUDED_FOLDER" for each include of one of the given files, as input for tsort.
function folder(path) {
  sub(/\/[^\/]*$/, "", path)
  return path
}
BEGIN {
  for (i = 1; i < ARGC; ++i) known[ARGV[i]] = 1
}
/^#include "/ {
  split($0, quoted, "\"")
  split(FILENAME, parts, "/")
  # The file's own layer is searched first, as two layers may have folders of one name.
  count = split(parts[1] " common master worker launch/library", roots, " ")
  for (i = 1; i <= count; ++i) {
    if (!((roots[i] "/" quoted[2]) in known)) continue
    print folder(FILENAME), folder(roots[i] "/" quoted[2])
    break
  }
}
