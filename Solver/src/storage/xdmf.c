#include "storage/xdmf.h"

#include "storage/destination.h"
#include "support/file.h"
#include "text/numeral.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

lam_status lam_xdmf_check_name(const char *data_path, lam_error *error) {
  const char *name = base_name(data_path);
  bool allowed = lam_is_utf8((lam_span){name, strlen(name)}) && !strpbrk(name, ":|");
  for (const char *c = name; *c; ++c) {
    allowed &= (unsigned char)*c >= ' ';
  }
  if (!allowed) {
    return LAM_FAIL(error, LAM_INVALID_INPUT,
                    "XDMF cannot refer to a name with a colon, a vertical bar, a control character "
                    "or bytes that are not UTF-8. Choose another name, or turn WriteXDMF off.");
  }
  return LAM_OK;
}

typedef struct document {
  FILE *file; /* its errors are checked once, at the end */
  const char *data_name;
  const lam_contents *contents;
} document;

static void put_array(const document *xdmf, int64_t frame, int array) {
  /* "./" keeps a name's leading spaces. */
  (void)fprintf(xdmf->file,
                "<DataItem Dimensions=\"%" PRId64
                "\" NumberType=\"Float\" Precision=\"8\" Format=\"HDF\">./",
                lam_array_size(xdmf->contents, array));
  for (const char *c = xdmf->data_name; *c; ++c) {
    (void)fprintf(xdmf->file, strchr("&<>", *c) ? "&#%d;" : "%c", *c);
  }
  (void)fprintf(xdmf->file, ":%s</DataItem>", lam_array_path(xdmf->contents, frame, array).text);
}

/* ParaView's older XDMF reader finds cell arrays only on a line along the slowest axis, here Y. It
 * takes the first geometry. The Xdmf3 readers pass over that one, since for them Type overrides
 * GeometryType, and take the line along X. */
static void put_mesh(const document *xdmf, int64_t frame) {
  static const char zero[] =
      "<DataItem Dimensions=\"1\" NumberType=\"Float\" Precision=\"8\" Format=\"XML\">0</DataItem>";
  (void)fprintf(xdmf->file,
                " <Topology TopologyType=\"2DRectMesh\" Dimensions=\"%" PRId64 " 1\"/>\n",
                xdmf->contents->cell_count + 1);
  (void)fprintf(xdmf->file, " <Geometry GeometryType=\"VXVY\" Type=\"None\">%s", zero);
  put_array(xdmf, frame, LAM_FIELD_FACE_POSITION);
  (void)fputs("</Geometry>\n <Geometry GeometryType=\"VXVY\">", xdmf->file);
  put_array(xdmf, frame, LAM_FIELD_FACE_POSITION);
  (void)fprintf(xdmf->file, "%s</Geometry>\n", zero);
}

static void put_frame(const document *xdmf, int64_t frame) {
  const lam_contents *contents = xdmf->contents;
  (void)fprintf(xdmf->file, "<Grid Name=\"Lamella\" GridType=\"Uniform\">\n <Time Value=\"%s\"/>\n",
                lam_write_numeral(contents->totals[LAM_TIME_TOTAL][frame]).text);
  put_mesh(xdmf, frame);
  for (int array = LAM_FIELD_FACE_VELOCITY; array < LAM_ARRAY_COUNT; ++array) {
    if (contents->use[array] != LAM_FIELD_ABSENT) {
      const bool on_cells = lam_array_size(contents, array) == contents->cell_count;
      (void)fprintf(xdmf->file, " <Attribute Name=\"%s\" AttributeType=\"Scalar\" Center=\"%s\">",
                    lam_array_name(array), on_cells ? "Cell" : "Node");
      put_array(xdmf, frame, array);
      (void)fputs("</Attribute>\n", xdmf->file);
    }
  }
  (void)fputs("</Grid>\n", xdmf->file);
}

static bool put_document(const document *xdmf) {
  (void)fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Xdmf Version=\"3.0\"><Domain>\n"
              "<Grid Name=\"Lamella\" GridType=\"Collection\" CollectionType=\"Temporal\">\n",
              xdmf->file);
  for (int64_t frame = 0; frame < xdmf->contents->frame_count && !ferror(xdmf->file); ++frame) {
    put_frame(xdmf, frame);
  }
  (void)fputs("</Grid>\n</Domain></Xdmf>\n", xdmf->file);
  return fflush(xdmf->file) == 0 && !ferror(xdmf->file) && fsync(fileno(xdmf->file)) == 0;
}

lam_status lam_xdmf_write(const char *path, const char *data_path, const lam_contents *contents,
                          lam_error *error) {
  const int descriptor = lam_create_draft(path);
  const document xdmf = {descriptor < 0 ? NULL : fdopen(descriptor, "w"), base_name(data_path),
                         contents};
  const bool written = xdmf.file && put_document(&xdmf);
  const int code = errno;
  if (xdmf.file) {
    (void)fclose(xdmf.file);
  } else if (descriptor >= 0) {
    (void)close(descriptor);
  }
  return written ? LAM_OK : lam_system_error(code, "Its XDMF file cannot be written", error);
}
