"""Writes the files of this folder. Needs duckdb, fastparquet, pandas, polars and pyarrow.

The files in writers/ all hold the rows that madeUp in writers_test.go gives.
"""

import datetime
import decimal

import duckdb
import fastparquet
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from pyarrow import feather

ROWS = range(150)
rows = pa.table(
    {
        "count": pa.array([None if i % 7 == 3 else i * i - 50 for i in ROWS], pa.int32()),
        "wide": [(2**63 - 1 - i) * (-1) ** i for i in ROWS],
        "share": [i / 8 for i in ROWS],
        "name": pa.array([None if i < 60 else f"run {i}" for i in ROWS], pa.large_string()),
        "kind": pa.array([f"kind {i % 3}" for i in ROWS]).dictionary_encode(),
        "size": pa.array([i % 4 * 10 for i in ROWS]).dictionary_encode(),
        "flag": [i % 3 == 0 for i in ROWS],
        "order": pa.array([None if i % 11 == 5 else [i, 2, 1][: i % 4] for i in ROWS], pa.large_list(pa.int64())),
        "pair": pa.array([[i, 7] for i in ROWS], pa.list_(pa.uint8(), 2)),
    }
)


def write_pyarrow(name, **options):
    pq.write_table(rows, f"writers/{name}.parquet", write_statistics=False, **options)


def write_encoded(name, encodings, **options):
    write_pyarrow(name, use_dictionary=False, column_encoding=encodings, **options)


small_pages = {"data_page_size": 1, "write_batch_size": 50}
integers = ["count", "wide", "order.list.element", "pair.list.element"]
write_pyarrow("fallback", dictionary_pagesize_limit=100, **small_pages)
write_pyarrow("groups", compression="none", row_group_size=50)
write_pyarrow("pages2", compression="gzip", data_page_version="2.0", **small_pages)
write_encoded(
    "delta",
    dict.fromkeys(integers, "DELTA_BINARY_PACKED") | {"name": "DELTA_BYTE_ARRAY"},
    compression="lz4",
)
write_encoded(
    "split",
    dict.fromkeys([*integers, "share"], "BYTE_STREAM_SPLIT") | {"name": "DELTA_LENGTH_BYTE_ARRAY"},
    compression="brotli",
)
duckdb.sql("copy rows to 'writers/duckdb.parquet' (parquet_version v2, compression zstd)")
pl.from_arrow(rows).write_parquet("writers/polars.parquet")
pl.from_arrow(rows).write_ipc("writers/polars.arrow", compression="lz4")
feather.write_feather(rows, "writers/zstd.arrow", compression="zstd", chunksize=80)
with pa.ipc.new_stream(
    "writers/stream.arrows", rows.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")
) as stream:
    stream.write_table(rows, 80)
flat = rows.drop_columns(["order", "pair"]).to_pandas().astype({"count": "Int32", "name": object})
fastparquet.write("writers/fastparquet.parquet", flat, compression="LZ4")

indexed = pd.DataFrame({"run": [7, 5, 9], "value": [1, 2, 3]}, index=[4, 0, 2])
indexed = indexed.set_index("run", append=True)
indexed.attrs["best"] = float("nan")
indexed.to_parquet("index.parquet")
feather.write_feather(pa.Table.from_pandas(indexed), "index.arrow")

ahead = [None] * 5000  # more than a batch
lists = pa.table(
    {
        "sound": [*ahead, [2]],
        "holed": [*ahead, [2, None]],
        "large": [*ahead, [2**32 + 1]],
        "unsigned": pa.array([*ahead, [2**32 - 1]], pa.list_(pa.uint32())),
    }
)
pq.write_table(lists, "lists.parquet")
pq.write_table(lists, "lists-bare.parquet", write_statistics=False)
feather.write_feather(lists, "lists.arrow", compression="zstd")

others = pa.table(
    {
        "unsigned": pa.array([2**32 - 1], pa.uint32()),
        "huge": pa.array([2**64 - 1], pa.uint64()),
        "single": pa.array([0.1], pa.float32()),
        "decimal": pa.array([decimal.Decimal("-12.5")], pa.decimal128(22, 2)),
        "date": [datetime.date(2001, 2, 3)],
        "moment": [datetime.datetime(2001, 2, 3, 4, 5, 6, tzinfo=datetime.UTC)],
        "bytes": [b"3 1 2"],
        "nothing": [None],
        "floats": [[3.0, 1.0, 2.5]],
        "nested": [{"a": "x", "b": [[1, None], [], None, [2]]}],
    }
)
pq.write_table(others, "others.parquet", store_schema=False, write_statistics=False)
feather.write_feather(others, "others.arrow", compression="uncompressed")
feather.write_feather(pa.table({"price": pa.array([1], pa.decimal32(5, 1))}), "decimal32.arrow")
duckdb.sql("copy (select 5::variant as v, 'POINT(1 2)'::geometry as g, [3, 1, 2] as jobs) to 'new-types.parquet'")
