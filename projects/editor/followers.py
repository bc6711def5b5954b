"""What the change service keeps in step after every edit. Walls come last, since a console moves their edge."""

from projects.editor.outer_walls import follow_the_edge
from projects.editor.partitions import follow_the_rooms
from projects.editor.tall_walls import follow_the_storeys
from projects.editor.things import follow_through_the_floors

FOLLOWERS = [follow_through_the_floors, follow_the_rooms, follow_the_storeys, follow_the_edge]
