#define DOCTEST_CONFIG_IMPLEMENT
#include <cstdlib>

#include <doctest/doctest.h>

int main(int argc, char** argv) {
    setenv("RC_PARAMS", "seed=1", 0);  // Property tests are seeded, unless the caller chooses a seed.
    return doctest::Context(argc, argv).run();
}
