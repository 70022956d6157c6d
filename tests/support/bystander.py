"""A live venue with one good client, who must not notice what the others do."""

from support.server import LiveTest
from support.soup import Ouch5


class BystanderTest(LiveTest):
    def setUp(self):
        super().setUp()
        self.serve()
        self.bystander = self.connect(Ouch5, "GOOD")

    def assert_unharmed(self):
        self.bystander.enter(self.bystander.sequence, "B", 1, 100)
        self.assertEqual(self.bystander.types(), "A")
