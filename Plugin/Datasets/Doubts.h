// Notes on how a line was read that LamellaCompare and LamellaEvolve share. Each is whole lines.
#ifndef lamella_Doubts_h
#define lamella_Doubts_h

#include "AxialRequest.h"

namespace lamella {

// The area across the flow grows as this power of x. 0 for a duct, or where it is not known.
int PowerOf(int geometry);

// Whether the data were reduced in a way that suits them, and a run of that lam_geometry_kind.
std::string DoubtGeometry(const AxialRequest &request, const Findings &found, int geometry);

// Names what was converted to SI though `other`, which `otherName` describes, has no units.
std::string DoubtUnits(const AxialRequest &request, const Findings &found, const Findings &other,
                       const std::string &otherName);

} // namespace lamella

#endif
