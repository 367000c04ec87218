#pragma once

#include "flare/paint/tiled_rooms.hpp"
