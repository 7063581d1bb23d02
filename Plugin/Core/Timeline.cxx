#include "Timeline.h"

#include "Failure.h"
#include "vtkInformation.h"
#include "vtkLamellaSolver.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>

namespace lamella {

Timeline::Timeline(vtkAlgorithm *consumer, int port, double scale, double shift)
    : Origin(consumer->GetInputAlgorithm(port, 0)), Scale(scale), Shift(shift) {
  vtkInformation *info = consumer->GetInputInformation(port, 0);
  auto *key = vtkStreamingDemandDrivenPipeline::TIME_STEPS();
  if (info->Has(key)) {
    this->OwnFrames.assign(info->Get(key), info->Get(key) + info->Length(key));
  }
  for (const double time : this->OwnFrames) {
    this->Frames.push_back(scale * time + shift);
  }
  // These filters ask their own input for the time of their choice.
  const auto choosesTime = [](vtkAlgorithm *filter) {
    return filter->IsA("vtkForceTime") || filter->IsA("vtkExtractTimeSteps") ||
           filter->IsA("vtkLamellaCompare");
  };
  while (!vtkLamellaSolver::SafeDownCast(this->Origin) && !choosesTime(this->Origin) &&
         this->Origin->GetNumberOfInputPorts() > 0 &&
         this->Origin->GetNumberOfInputConnections(0) > 0) {
    this->Origin = this->Origin->GetInputAlgorithm(0, 0);
  }
  this->Solves = vtkLamellaSolver::SafeDownCast(this->Origin) != nullptr;
}

double Timeline::Nearest(double time) const {
  if (this->Frames.empty()) {
    return time;
  }
  time =
      std::clamp(time, this->Frames.front(), std::max(this->Frames.front(), this->Frames.back()));
  const auto after = std::lower_bound(this->Frames.begin(), this->Frames.end(), time);
  if (this->Solves || after == this->Frames.begin() || after == this->Frames.end()) {
    return time;
  }
  return *after - time < time - after[-1] ? *after : after[-1];
}

double Timeline::Unscaled(double time) const {
  // A reader that is asked for a hair less than a frame's time may give its neighbour.
  const auto frame = std::find(this->Frames.begin(), this->Frames.end(), time);
  return frame != this->Frames.end() ? this->OwnFrames[frame - this->Frames.begin()]
                                     : (time - this->Shift) / this->Scale;
}

TimeMap::TimeMap(vtkAlgorithm *consumer) {
  auto *key = vtkStreamingDemandDrivenPipeline::TIME_STEPS();
  for (vtkAlgorithm *filter = consumer->GetInputAlgorithm(0, 0);
       !vtkLamellaSolver::SafeDownCast(filter) && filter->GetNumberOfInputPorts() > 0 &&
       filter->GetNumberOfInputConnections(0) > 0;
       filter = filter->GetInputAlgorithm(0, 0)) {
    if (!filter->IsA("vtkTemporalShiftScale")) {
      continue;
    }
    vtkInformation *before = filter->GetInputInformation(0, 0);
    vtkInformation *after = filter->GetOutputInformation(0);
    const int last = before->Length(key) - 1;
    if (last < 1 || after->Length(key) != last + 1 ||
        !(after->Get(key, last) > after->Get(key, 0))) {
      Fail("A filter upstream repeats or reverses time, so peaks and impulses would be wrong. "
           "Attach this filter before it.");
    }
    const double scale = (after->Get(key, last) - after->Get(key, 0)) /
                         (before->Get(key, last) - before->Get(key, 0));
    this->Shift += this->Scale * (after->Get(key, 0) - scale * before->Get(key, 0));
    this->Scale *= scale;
  }
}

} // namespace lamella
