# Fails when two files define a type of the same name in the same named namespace.
FNR == 1 { depth = 0 }
/^(inline )?namespace.*\{$/ {
  name = $0
  gsub(/^(inline )?namespace ?| ?\{$/, "", name)
  scope[++depth] = name == "" ? FILENAME : name
}
/^\}  \/\/ namespace/ { --depth }
/^(struct|class|enum class|enum) [A-Za-z_:0-9]+( final)?( : [^{]*)? \{/ {
  type = ""
  for (level = 1; level <= depth; ++level) type = type scope[level] "::"
  type = type ($2 == "class" ? $3 : $2)
  if (type in home && home[type] != FILENAME) {
    print type " is defined in both " home[type] " and " FILENAME
    failed = 1
  }
  home[type] = FILENAME
}
END { exit failed }
