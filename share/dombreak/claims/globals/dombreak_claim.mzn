% For `dombreak check`: imposes nothing, and asks whether b may be imposed.
predicate dombreak_claim(var bool: b);
