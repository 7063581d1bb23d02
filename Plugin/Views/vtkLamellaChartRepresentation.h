// A line chart of a run that can also show the layers, and hold its axes over all frames.
#ifndef vtkLamellaChartRepresentation_h
#define vtkLamellaChartRepresentation_h

#include "vtkLamellaModule.h"
#include "vtkXYChartRepresentation.h"

#include <memory>

class VTKLAMELLA_EXPORT vtkLamellaChartRepresentation : public vtkXYChartRepresentation {
public:
  static vtkLamellaChartRepresentation *New();
  vtkTypeMacro(vtkLamellaChartRepresentation, vtkXYChartRepresentation);

  void SetShowLayers(int on);
  void SetHoldRanges(int on);
  void SetVisibility(bool visible) override;

protected:
  vtkLamellaChartRepresentation();
  ~vtkLamellaChartRepresentation() override;

  // On the server, these put the layers and the ranges into the field data of the chart's table.
  int RequestData(vtkInformation *request, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;
  vtkSmartPointer<vtkDataObject> TransformTable(vtkSmartPointer<vtkDataObject> tables) override;

  void PrepareForRendering() override;
  bool RemoveFromView(vtkView *view) override;

private:
  void FollowRun();
  void HoldAxes(vtkTable *table);

  bool ShowLayers = false;
  bool HoldRanges = false;
  struct Parts;
  std::unique_ptr<Parts> Own;
};

#endif
