"""Fetching the tiles in view: asynchronously, through a disk cache, and ever more rarely on errors."""

from collections import OrderedDict

from PySide6.QtCore import QDateTime, QObject, QTimer, QUrl, Signal
from PySide6.QtGui import QImage
from PySide6.QtNetwork import QNetworkAccessManager, QNetworkDiskCache, QNetworkReply, QNetworkRequest

from rccp.folders import cache_folder
from rccp.web import USER_AGENT

from .tile_source import Tile, TileSource

_AT_ONCE = 2  # requests
_SETTLE = 150  # milliseconds of rest before a view's tiles are asked for
_TIME_OUT = 15_000  # milliseconds
_FIRST_PAUSE, _LONGEST_PAUSE = 2, 600  # seconds
_KEEP_DAYS = 7  # when the server does not say
_MOST_IN_MEMORY = 400
_MOST_ON_DISK = 300 * 2**20  # bytes
_Attribute = QNetworkRequest.Attribute


class Tiles(QObject):
    """Nothing is sent unless `online`; until then only the disk cache is read."""

    changed = Signal()  # a tile arrived, or `trouble` or `lacking` changed

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.source: TileSource | None = None
        self.online = False
        self.trouble = ""  # why tiles are not coming
        self._images: OrderedDict[Tile, QImage] = OrderedDict()
        self._absent: set[Tile] = set()  # the server has none or, when not online, the cache
        self._wanted: list[Tile] = []
        self._replies: dict[QNetworkReply, Tile] = {}
        self._network: QNetworkAccessManager | None = None
        self._failures = 0
        self._settling = QTimer(self, interval=_SETTLE, singleShot=True)
        self._pause = QTimer(self, singleShot=True)
        for timer in (self._settling, self._pause):
            timer.timeout.connect(self._fetch)

    @property
    def lacking(self) -> bool:
        """Whether a tile in view is known not to be there."""
        return not self._absent.isdisjoint(self._wanted)

    def use(self, source: TileSource | None, online: bool = False) -> None:
        self.want([])
        self._settling.stop()
        self._pause.stop()
        self._images.clear()
        self._absent.clear()
        self.source, self.online, self.trouble, self._failures = source, online and bool(source), "", 0
        self.changed.emit()

    def image(self, tile: Tile) -> QImage | None:
        if tile in self._images:
            self._images.move_to_end(tile)
        return self._images.get(tile)

    def want(self, tiles: list[Tile]) -> None:
        """Name the tiles in view. Requests for any others are given up."""
        if tiles == self._wanted:
            return
        self._wanted = tiles
        for reply in [reply for reply, tile in self._replies.items() if tile not in tiles]:
            del self._replies[reply]
            reply.abort()
        self._settling.start()

    def _manager(self) -> QNetworkAccessManager:
        if self._network is None:
            self._network = QNetworkAccessManager(self)
            cache = QNetworkDiskCache(self._network)
            cache.setCacheDirectory(str(cache_folder("tiles")))
            cache.setMaximumCacheSize(_MOST_ON_DISK)
            self._network.setCache(cache)
            self._network.finished.connect(self._receive)
        return self._network

    def _fetch(self) -> None:
        if self.source is None or self._settling.isActive():
            return
        settled = {*self._images, *self._absent, *self._replies.values()}
        needed = [tile for tile in self._wanted if tile not in settled]
        if self.online and not self._pause.isActive():
            for tile in needed[: max((1 if self._failures else _AT_ONCE) - len(self._replies), 0)]:
                self._replies[self._manager().get(_request(self.source.url(tile)))] = tile
            return
        for tile in needed:
            if not self._keep(tile, self._stored(self.source.url(tile))) and not self.online:
                self._absent.add(tile)
        self.changed.emit()

    def _receive(self, reply: QNetworkReply) -> None:
        reply.deleteLater()
        tile = self._replies.pop(reply, None)
        if tile is None or self.source is None:
            return
        status, host = reply.attribute(_Attribute.HttpStatusCodeAttribute), self.source.host
        if status in (204, 404):
            self._absent.add(tile)
            self._failures = 0
            if self._absent.issuperset(self._wanted):
                self.trouble = f"{host} has no tiles for this view. Zoom out, or check the address."
        elif reply.error() != QNetworkReply.NetworkError.NoError:
            cause = f"answered with error {status}" if status and status >= 400 else "cannot be reached"
            self._back_off(f"{host} {cause}.", reply)
        elif self._keep(tile, QImage.fromData(reply.readAll())):
            self._give_expiry(reply)
            if not reply.attribute(_Attribute.SourceIsFromCacheAttribute) or not self._failures:
                self._failures, self.trouble = 0, ""
        else:
            self._manager().cache().remove(reply.url())
            self._back_off(f"{host} sent something that is not a picture.", reply)
        self.changed.emit()
        self._fetch()

    def _back_off(self, cause: str, reply: QNetworkReply) -> None:
        self.trouble = f"No map tiles: {cause} They will be asked for again later."
        if not self._pause.isActive():
            asked = bytes(reply.rawHeader("Retry-After").data()).strip()
            seconds = min(_FIRST_PAUSE * 2**self._failures, _LONGEST_PAUSE)
            self._failures += 1
            self._pause.start(round(1000 * max(seconds, min(int(asked), 86_400) if asked.isdigit() else 0)))

    def _keep(self, tile: Tile, image: QImage) -> bool:
        if image.isNull():
            return False
        self._images[tile] = image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
        while len(self._images) > max(_MOST_IN_MEMORY, 2 * len(self._wanted)):
            self._images.popitem(last=False)
        return True

    def _stored(self, url: QUrl) -> QImage:
        """The disk cache's copy, however old."""
        device = self._manager().cache().data(url)
        if device is None:
            return QImage()
        device.deleteLater()
        return QImage.fromData(device.readAll())

    def _give_expiry(self, reply: QNetworkReply) -> None:
        cache, now = self._manager().cache(), QDateTime.currentDateTimeUtc()
        control = bytes(reply.rawHeader("Cache-Control").data()).lower()
        if reply.hasRawHeader("Expires") or b"max-age" in control or b"no-" in control:
            return
        entry = cache.metaData(reply.url())
        if entry.isValid() and not (entry.expirationDate().isValid() and entry.expirationDate() > now):
            entry.setExpirationDate(now.addDays(_KEEP_DAYS))
            cache.updateMetaData(entry)


def _request(url: QUrl) -> QNetworkRequest:
    request = QNetworkRequest(url)
    request.setHeader(QNetworkRequest.KnownHeaders.UserAgentHeader, USER_AGENT)
    request.setTransferTimeout(_TIME_OUT)
    # The user agreed to this server alone.
    request.setAttribute(
        _Attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.SameOriginRedirectPolicy.value
    )
    for cookies in (_Attribute.CookieLoadControlAttribute, _Attribute.CookieSaveControlAttribute):
        request.setAttribute(cookies, QNetworkRequest.LoadControl.Manual.value)
    return request
