// What one gauge has read, and the tables that show it.
#ifndef lamella_GaugeRecord_h
#define lamella_GaugeRecord_h

#include "lamella/gauge.h"

#include <array>
#include <string>
#include <vector>

class vtkFieldData;

namespace lamella {

// A frame's arrays, with the velocities of its faces if interface gauges are to read those.
struct GaugeInput {
  lam_snapshot Snapshot;
  const double *FaceVelocity;
};

struct GaugeRecord {
  enum Wave { Largest, First, RiseStart, RiseEnd, WaveCount }; // the rise is of the largest
  static constexpr double Unknown = -1; // no wave arrived, or there is no error bar

  void Start(const GaugeInput &first);
  void Advance(const GaugeInput &first, const GaugeInput &now);

  int64_t Count() const { return static_cast<int64_t>(this->Readings.size()); }
  std::string Label() const;

  void FindThresholds(double fraction);
  int64_t ArrivalIndex(Wave wave) const;
  void LocateArrival(Wave wave);
  void EstimateErrors(const GaugeRecord &companion);

  // After arrivals and error bars, which need the readings of the cell beside the surface.
  void ReadFreeSurface(const lam_problem &problem);

  // Times become scale * time + shift.
  void Rescale(double scale, double shift);

  void AddHistory(vtkFieldData *columns) const;
  static void Summarise(const std::vector<GaugeRecord> &records, vtkFieldData *columns);

  lam_gauge Gauge{};
  std::vector<lam_reading> Readings{};
  std::array<double, WaveCount> Thresholds{};
  std::array<double, WaveCount> ArrivalTimes{Unknown, Unknown, Unknown, Unknown};
  double PeakError = Unknown;
  double ImpulseError = Unknown;
  double ArrivalError = Unknown;

private:
  lam_gauge_history History() const;
  void ReadFace(const GaugeInput &frame);
};

} // namespace lamella

#endif
