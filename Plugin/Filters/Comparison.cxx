#include "Comparison.h"

#include "ArrayNames.h"
#include "Failure.h"
#include "Frame.h"
#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkNew.h"
#include "vtkPoints.h"
#include "vtkPolyData.h"
#include "vtkRectilinearGrid.h"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

std::string NameAt(int quantity) { return NameOf(static_cast<Quantity>(quantity)); }

constexpr lam_cross_section Plane{};

struct Remapped {
  Remapped(const AxialLine &line, int quantity, const lam_cross_section &section,
           const std::vector<double> &faces)
      : Means(faces.size() - 1), Volumes(faces.size() - 1) {
    line.Remap(quantity, section, faces, this->Means.data(), this->Volumes.data());
  }

  std::vector<double> Means;
  std::vector<double> Volumes; // that the line covers; in a plane, lengths
};

// Gaps do not count.
double LengthOf(const AxialLine &line) {
  return Remapped(line, 0, Plane, {line.Faces.front(), line.Faces.back()}).Volumes[0];
}

std::string Found(const AxialLine &line) {
  std::string list;
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    list +=
        line.Found.Arrays[quantity].empty() ? "" : (list.empty() ? "" : " and ") + NameAt(quantity);
  }
  return list.empty() ? "none" : list;
}

std::string Hints(const AxialLine &line) {
  std::string text;
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    if (line.Found.Arrays[quantity].empty() && !line.Found.Hints[quantity].empty()) {
      text += " " + NameAt(quantity) + " is absent. " + line.Found.Hints[quantity];
    }
  }
  return text;
}

double PeakOf(const AxialLine &history, int quantity) {
  const lam_line line = history.View();
  return lam_trace_features_of(&line, quantity, 1).peak;
}

// Sums of many lengths miss the whole by round-off.
double Fraction(double part, double whole) { return part > (1 - 1e-12) * whole ? 1 : part / whole; }

} // namespace

Comparison::Comparison(const AxialLine &input, const AxialLine &reference, bool onReferenceMesh,
                       const lam_cross_section &section)
    : Input(input), Reference(reference), Mesh(onReferenceMesh ? reference : input),
      Section(section) {
  const auto measure = [&](int quantity, const lam_cross_section &weights) {
    const Remapped other(onReferenceMesh ? input : reference, quantity, weights, this->Mesh.Faces);
    return lam_measure_difference(this->Mesh.CellCount(), other.Volumes.data(),
                                  onReferenceMesh ? other.Means.data() : input.ValuesOf(quantity),
                                  onReferenceMesh ? reference.ValuesOf(quantity)
                                                  : other.Means.data());
  };
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    if (!input.Found.Arrays[quantity].empty() && !reference.Found.Arrays[quantity].empty()) {
      this->Paired.push_back(quantity);
      this->Differences[quantity] = measure(quantity, section);
    }
  }
  if (this->Paired.empty()) {
    Fail("There is no pair of arrays to compare: Input has ", Found(input), ", and Reference has ",
         Found(reference), ". Select the missing arrays.", Hints(input), Hints(reference));
  }
  const double common = measure(this->Paired.front(), Plane).weight;
  if (common == 0) {
    const bool inTime = input.Found.Is.IsHistory;
    Fail("Input and Reference do not overlap: Input spans ", inTime ? "t" : "x", " = ",
         input.Faces.front(), " to ", input.Faces.back(), ", and Reference has its values within ",
         reference.Faces.front(), " to ", reference.Faces.back(),
         inTime ? ". Check TimeShift, TimeScale and Units, or turn on AlignArrivals."
                : ". Check Axis, XShift, XScale and Units.");
  }
  this->InputCovered = Fraction(common, LengthOf(input));
  this->ReferenceCovered = Fraction(common, LengthOf(reference));
}

template <typename IntervalOf>
void Comparison::AddCellArrays(const std::vector<double> &faces, IntervalOf intervalOf,
                               vtkDataSet *data) const {
  const auto add = [&](const std::string &name, auto valueIn) {
    double *values = AddArray(data->GetCellData(), name.c_str(), data->GetNumberOfCells());
    for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
      values[cell] = valueIn(intervalOf(cell));
    }
  };
  const char *coordinate = this->Input.Found.Is.IsHistory ? "Time" : "Position";
  if (!data->GetCellData()->HasArray(coordinate)) {
    add(coordinate, [&](vtkIdType i) { return 0.5 * (faces[i] + faces[i + 1]); });
  }
  for (const int quantity : this->Paired) {
    const Remapped input(this->Input, quantity, this->Section, faces);
    const Remapped reference(this->Reference, quantity, this->Section, faces);
    const std::string name = NameAt(quantity);
    if (!data->GetCellData()->HasArray(name.c_str())) {
      add(name, [&](vtkIdType i) { return input.Means[i]; });
    }
    add("Reference" + name, [&](vtkIdType i) { return reference.Means[i]; });
    add(name + "Difference", [&](vtkIdType i) { return input.Means[i] - reference.Means[i]; });
  }
  const Remapped input(this->Input, this->Paired.front(), Plane, faces);
  const Remapped reference(this->Reference, this->Paired.front(), Plane, faces);
  add("Coverage", [&](vtkIdType i) {
    return Fraction(std::min(input.Volumes[i], reference.Volumes[i]), faces[i + 1] - faces[i]);
  });
}

void Comparison::AddToGrid(int axis, vtkRectilinearGrid *grid) const {
  if (grid->GetNumberOfCells() == 0) {
    return;
  }
  int points[3];
  grid->GetDimensions(points);
  vtkIdType pointStride = 1;
  vtkIdType cellStride = 1;
  for (int faster = 0; faster < axis; ++faster) {
    pointStride *= points[faster];
    cellStride *= std::max(points[faster] - 1, 1);
  }
  std::vector<double> faces(points[axis]);
  for (int i = 0; i < points[axis]; ++i) {
    faces[i] = CoordinateOf(grid, i * pointStride, axis);
  }
  const bool reversed = faces.front() > faces.back();
  std::sort(faces.begin(), faces.end());
  const vtkIdType count = points[axis] - 1;
  const auto intervalOf = [=](vtkIdType cell) {
    const vtkIdType index = cell / cellStride % count;
    return reversed ? count - 1 - index : index;
  };
  this->AddCellArrays(faces, intervalOf, grid);
}

void Comparison::BuildPolyline(vtkPolyData *polyline) const {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkCellArray> segments;
  for (const double face : this->Mesh.Faces) {
    if (const vtkIdType point = points->InsertNextPoint(face, 0, 0)) {
      segments->InsertNextCell({point - 1, point});
    }
  }
  polyline->SetPoints(points);
  polyline->SetLines(segments);
  this->AddCellArrays(
      this->Mesh.Faces, [](vtkIdType cell) { return cell; }, polyline);
}

void Comparison::AddNorms(vtkFieldData *data) const {
  const auto add = [data](const std::string &prefix, const lam_norms &norms) {
    *AddArray(data, (prefix + "L1").c_str(), 1) = norms.l1;
    *AddArray(data, (prefix + "L2").c_str(), 1) = norms.l2;
    *AddArray(data, (prefix + "Linf").c_str(), 1) = norms.linf;
  };
  for (const int quantity : this->Paired) {
    add(NameAt(quantity), this->Differences[quantity].relative);
    add(NameAt(quantity) + "Absolute", this->Differences[quantity].absolute);
    if (this->Input.Found.Is.IsHistory) {
      *AddArray(data, (NameAt(quantity) + "Peak").c_str(), 1) = PeakOf(this->Input, quantity);
      *AddArray(data, ("Reference" + NameAt(quantity) + "Peak").c_str(), 1) =
          PeakOf(this->Reference, quantity);
    }
  }
  *AddArray(data, "CoveredFraction", 1) = this->InputCovered;
  *AddArray(data, "ReferenceCoveredFraction", 1) = this->ReferenceCovered;
}

std::string Comparison::Summary() const {
  std::ostringstream text;
  text.precision(3);
  text << "The common extent is " << 100 * this->InputCovered << "% of Input and "
       << 100 * this->ReferenceCovered << "% of Reference.";
  for (int quantity = 0; quantity < FlowCount; ++quantity) {
    if (std::count(this->Paired.begin(), this->Paired.end(), quantity) == 0) {
      text << "\n" << NameAt(quantity) << " is not compared.";
      for (const AxialLine *line : {&this->Input, &this->Reference}) {
        text << (line->Found.Hints[quantity].empty() ? "" : " ") << line->Found.Hints[quantity];
      }
    } else {
      text << "\n"
           << this->Input.Found.Arrays[quantity] << " against "
           << this->Reference.Found.Arrays[quantity] << ": "
           << 100 * this->Differences[quantity].relative.l1 << "% (L1).";
      if (this->Input.Found.Is.IsHistory) {
        text << " Peaks " << PeakOf(this->Input, quantity) << " and "
             << PeakOf(this->Reference, quantity) << ".";
      }
    }
  }
  return text.str() + DescribeDerivations(this->Input.Found, "Input: ") +
         DescribeDerivations(this->Reference.Found, "Reference: ");
}

} // namespace lamella
