#pragma once

#include "flare/tiled/tiled_room.hpp"
