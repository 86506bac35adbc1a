#include <greville/options.h>

#include <algorithm>
#include <cmath>

namespace greville {
namespace {

/// To three digits, so that what is printed is what was run.
double tidy(double value) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 2);
  return unit < 1 ? std::round(value / unit) / std::round(1 / unit) : std::round(value / unit) * unit;
}

/// A value that goes with the given power of an edge's length.
double shrunk(double coarse, int power, double level) {
  return tidy(coarse * std::exp2(-power * level));
}

int grown(double coarse, double level) {
  return static_cast<int>(std::clamp(std::round(coarse * std::exp2(level)), 1.0, 1e7 - 1)) + 1;
}

double threshold_at(Method method, double level) {
  switch (method) {
    case Method::length:
    case Method::simple_length:
      return shrunk(128, 1, level);
    case Method::length_ratio:
      return 1 + shrunk(0.25, 2, level);
    case Method::angle:
      return shrunk(64, 1, level);
    case Method::area:
      return shrunk(4096, 3, level);
    default:
      return shrunk(64, 2, level);
  }
}

}  // namespace

Settings at_level(Settings settings, double level, const View& view, int max_knots) {
  ClassicSettings& classic = settings.classic;
  switch (settings.method) {
    case Method::predict:
    case Method::even:
    case Method::subdivide:
      settings.tolerance_px = std::clamp<double>(shrunk(16, 2, level), least_tolerance_px(view.size), max_image_side);
      break;
    case Method::uniform:
    case Method::weighted:
      classic.samples = grown(16, level);
      break;
    case Method::span_uniform:
      classic.span_samples = grown(2, level);
      break;
    case Method::recursive_angle:
      classic.max_angle_degrees = std::clamp(shrunk(64, 1, level), 1e-6, 180.0);
      break;
    case Method::chaikin:
    case Method::lane_riesenfeld:
      classic.rounds = static_cast<int>(std::clamp(std::ceil(level), 0.0, 24.0));
      break;
    default:
      settings.adaptive.stopping = StoppingRule::threshold;
      settings.adaptive.threshold = threshold_at(settings.method, level);
      settings.adaptive.max_knots = max_knots;
      settings.adaptive.pause_after.reset();
  }
  return settings;
}

}  // namespace greville
