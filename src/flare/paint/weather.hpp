#pragma once

#include "flare/paint/theme.hpp"
