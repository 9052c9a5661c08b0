"""A server on loopback that is laid out as the bucket of Copernicus GLO-90 is."""

import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import product
from socketserver import TCPServer, ThreadingMixIn

import numpy as np
import rasterio

LIST = "/tileList.txt"
AROUND_MONACO = frozenset(product(range(4, 11), range(40, 47)))


def tile_name(west, south):
    latitude = f"S{-south:02}" if south < 0 else f"N{south:02}"
    longitude = f"W{-west:03}" if west < 0 else f"E{west:03}"
    return f"Copernicus_DSM_COG_30_{latitude}_00_{longitude}_00_DEM"


def tile_path(west, south):
    return f"/{tile_name(west, south)}/{tile_name(west, south)}.tif"


def tile(west, south, ground, rows=1200):
    """The first sample is the north-west corner, and the south and east edges have none."""
    columns = rows * 2 // 3 if south >= 50 else rows
    xs, ys = west + np.arange(columns) / columns, south + 1 - np.arange(rows) / rows
    heights = ground(*np.meshgrid(xs, ys)) if callable(ground) else ground
    grid = rasterio.Affine(1 / columns, 0, west, 0, -1 / rows, south + 1)
    grid @= rasterio.Affine.translation(-0.5, -0.5)
    form = {"tiled": True, "compress": "deflate", "predictor": 3, "zlevel": 1}
    with rasterio.MemoryFile() as file:
        with file.open("GTiff", columns, rows, 1, "EPSG:4326", grid, "float32", **form) as written:
            written.update_tags(AREA_OR_POINT="Point")
            written.write(np.broadcast_to(heights, (rows, columns)).astype("float32"), 1)
        return file.read()


@cache
def tile_list(sea):
    """As long as the real list: the northern hemisphere up to 75°, but for the sea."""
    land = (square for square in product(range(-180, 180), range(75)) if square not in sea)
    return "".join(f"{tile_name(*square)}\r\n" for square in land).encode()


class Mirror(ThreadingMixIn, HTTPServer):
    """`answers` has for each path its bytes, a status, or a function of the request's handler."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_address[1]}"
        self.sea = set(AROUND_MONACO)
        self.answers = {}
        self.requests = []
        self.closing = threading.Event()

    def server_bind(self):
        TCPServer.server_bind(self)  # HTTPServer's own asks a name server for the host's name.

    def add(self, west, south, ground, rows=1200):
        """List and serve a tile of `ground`: a height, or a function of longitude and latitude."""
        self.sea.discard((west, south))
        self.answers[tile_path(west, south)] = tile(west, south, ground, rows)

    def handle_error(self, request, client_address):
        """A client may hang up."""

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mirror = self.server
        mirror.requests.append(self.path)
        usual = tile_list(frozenset(mirror.sea)) if self.path == LIST else 404
        answer = mirror.answers.get(self.path, usual)
        if callable(answer):
            answer(self)
        elif isinstance(answer, int):
            self.send_error(answer)
        else:
            self.send(answer, len(answer))

    def send(self, content, length=None):
        self.send_response(200)
        if length is not None:
            self.send_header("Content-Length", str(length))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        """The tests read `requests`."""
