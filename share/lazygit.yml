# In a terminal with `editor = true`, lazygit reads this before the user's own config.
os:
  edit: "$EDITOR -- {{filename}}"
  editAtLine: "$EDITOR +{{line}} -- {{filename}}"
  editAtLineAndWait: "$EDITOR +{{line}} -- {{filename}}"
