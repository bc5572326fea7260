"""The sets of seats that a unit could take, and what each costs."""
