"""What the change service keeps in step after every edit. Walls come last, since a console moves their edge."""

from projects.editor.outer_walls import follow_the_edge
from projects.editor.things import follow_through_the_floors

FOLLOWERS = [follow_through_the_floors, follow_the_edge]
