// The two sides of a comparison, each read with what the other can tell about it.
#ifndef lamella_ComparedPair_h
#define lamella_ComparedPair_h

#include "AxialLine.h"

namespace lamella {

class ComparedPair {
public:
  // The input comes first. With `distributed`, every rank must do the same. May throw.
  ComparedPair(std::array<vtkDataObject *, 2> data, std::array<AxialRequest, 2> requests,
               bool distributed);

  bool IsInTime() const { return this->Lines[0].Found.Is.IsHistory; }

  // Moves the reference in time so that its wave arrives with the input's. Returns by how much.
  double AlignArrivals(double fraction);

  // A long segment between two corners would average the differences away.
  void RefineCorners(bool onReferenceMesh);

  // It borrows this object's arrays.
  lam_cross_section CrossSection() const;

  // A sentence for the summary; empty in a plane.
  std::string Weighting() const;

  std::string Doubts() const;

  std::array<AxialRequest, 2> Requests;
  std::array<AxialLine, 2> Lines;

private:
  void Read(int side) { this->Lines[side] = this->ReadWith(side, FlowCount); }
  AxialLine ReadWith(int side, int quantityCount) const;
  void BorrowGamma(int side);
  void MeasureDuct(int side);
  void CheckSelections() const;

  std::array<vtkDataObject *, 2> Data;
  bool Distributed;
  int Geometry = -1; // of the input, or else of the reference
  std::vector<double> DuctFaces;
  std::vector<double> DuctAreas;
};

} // namespace lamella

#endif
