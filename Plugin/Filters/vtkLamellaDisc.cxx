#include "vtkLamellaDisc.h"

#include "Failure.h"
#include "lamella/problem.h"
#include "lamella/run.h"
#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkMath.h"
#include "vtkObjectFactory.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"
#include "vtkRectilinearGrid.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <cmath>

namespace {

constexpr vtkIdType MostCells = 10000000; // about 2 GB

vtkDataArray *RadiiOf(vtkRectilinearGrid *grid) {
  vtkDataArray *label = grid->GetFieldData()->GetArray("Geometry");
  const int geometry = label ? static_cast<int>(label->GetTuple1(0)) : LAM_GEOMETRY_PLANAR;
  if (geometry != LAM_GEOMETRY_CYLINDRICAL && geometry != LAM_GEOMETRY_SPHERICAL) {
    lamella::Fail("A disc needs a run whose Geometry is Cylindrical or Spherical. To see a planar "
                  "run in a render view, set its StripHeight.");
  }
  // The grid has this array when its X is the mass coordinate.
  vtkDataArray *positions = grid->GetPointData()->GetArray(lam_field_name(LAM_FIELD_FACE_POSITION));
  return positions ? positions : grid->GetXCoordinates();
}

} // namespace

vtkStandardNewMacro(vtkLamellaDisc);

int vtkLamellaDisc::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkRectilinearGrid");
  return 1;
}

int vtkLamellaDisc::FillOutputPortInformation(int, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

int vtkLamellaDisc::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                        vtkInformationVector *) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation *input = inputs[0]->GetInformationObject(0);
  if (const int *whole = input->Get(Pipeline::WHOLE_EXTENT())) {
    input->Set(Pipeline::UPDATE_EXTENT(), whole, 6);
  }
  return 1;
}

void vtkLamellaDisc::Execute(vtkInformation *, vtkInformationVector **inputs,
                             vtkInformationVector *outputs) {
  this->CheckUpstream();
  if (!(this->OuterRadius >= 0)) {
    lamella::Fail("OuterRadius is ", this->OuterRadius, "; it must be 0 or more.");
  }
  if (this->Sectors < 3) {
    lamella::Fail("Sectors is ", this->Sectors, "; it must be at least 3.");
  }
  vtkRectilinearGrid *grid = vtkRectilinearGrid::GetData(inputs[0]);
  vtkDataArray *radii = RadiiOf(grid);
  const double outer = this->OuterRadius > 0 ? this->OuterRadius : HUGE_VAL;
  vtkIdType rings = 0;
  while (rings < grid->GetDimensions()[0] - 1 && radii->GetTuple1(rings) < outer) {
    ++rings;
  }
  const vtkIdType sectors = this->Sectors;
  if (std::max<vtkIdType>(rings, 1) * sectors > MostCells) {
    lamella::Fail("The disc would have ", rings, " rings of ", sectors, " sectors; the limit is ",
                  MostCells, " cells. Lower Sectors or OuterRadius.");
  }

  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints((rings + 1) * sectors);
  for (vtkIdType sector = 0; sector < sectors; ++sector) {
    const double angle = 2 * vtkMath::Pi() * static_cast<double>(sector) / this->Sectors;
    const double x = std::cos(angle);
    const double y = std::sin(angle);
    for (vtkIdType face = 0; face <= rings; ++face) {
      const double radius = std::min(radii->GetTuple1(face), outer);
      points->SetPoint(face * sectors + sector, radius * x, radius * y, 0);
    }
  }
  vtkNew<vtkCellArray> quads;
  quads->AllocateExact(rings * sectors, 4 * rings * sectors);
  vtkNew<vtkIdList> ringOfQuad;
  for (vtkIdType ring = 0; ring < rings; ++ring) {
    for (vtkIdType sector = 0; sector < sectors; ++sector) {
      const vtkIdType here = ring * sectors + sector;
      const vtkIdType next = ring * sectors + (sector + 1) % sectors;
      quads->InsertNextCell({here, here + sectors, next + sectors, next});
      ringOfQuad->InsertNextId(ring);
    }
  }
  vtkPolyData *disc = vtkPolyData::GetData(outputs);
  disc->SetPoints(points);
  disc->SetPolys(quads);
  disc->GetCellData()->CopyAllocate(grid->GetCellData(), rings * sectors);
  disc->GetCellData()->CopyData(grid->GetCellData(), ringOfQuad);
  disc->GetFieldData()->PassData(grid->GetFieldData());
}
