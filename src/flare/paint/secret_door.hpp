#pragma once

#include "flare/paint/paint.hpp"
