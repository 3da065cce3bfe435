"""The static site on bad Wi-Fi and on awkward hosts, each imitated by a real server.

Most of these need no Python, which is slow to start: a stand-in takes its files and says that it has started.
"""

import gzip
import io
import json
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect

from fluidlib._site.downloads import write_files
from fluidlib._site.listing import keepers
from fluidlib._site.preview import FileHandler
from tools.browser import LAPTOP, PLAIN_HOST
from tools.static import SIGN_IN, hosting, python_is, strip_links

LECTURE, KEPT_FOR_A_YEAR = "12_pelton_efficiency.ipynb", {"Cache-Control": "max-age=31536000"}
STAND_IN = """window.Worker = class {
  postMessage({ name }) { if (name === "course.pack") this.onmessage({ data: { started: true } }) }
  terminate() {}
}"""
HELD = """async (part) => {
  for (const name of await caches.keys())
    for (const request of await (await caches.open(name)).keys())
      if (request.url.includes(part)) return (await (await (await caches.open(name)).match(request)).blob()).size;
}"""
DELETE = "async () => { for (const name of await caches.keys()) await caches.delete(name) }"
POLICY = (
    "default-src 'self'; script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval' blob:; "
    "style-src 'unsafe-inline'; img-src 'self' data:"
)
everywhere = pytest.mark.everywhere


@pytest.fixture
def server(built):
    with hosting(built[0]) as own:
        yield own


@pytest.fixture
def keeper(browser):
    """A page that may have a service worker."""
    page = browser.new_page(viewport=LAPTOP, reduced_motion="reduce")
    yield page
    page.context.close()


def spoil(part, how=lambda _data: SIGN_IN):
    return lambda name, data: how(data) if part in name else data


def half(data):
    return data[: len(data) // 2]


def long_head(data):
    """So that the middle of a page is in its head."""
    return data.replace(b"</head>", b" " * len(data) + b"</head>", 1)


def mend(server):
    server.alter = lambda _name, data: data


def notice(page):
    return page.locator(".course-notice")


def claim(page):
    return page.get_by_text("works offline")


def sliders(page):
    return page.locator("input[type=range]").first


def until(page, is_so):
    for _ in range(600):
        if is_so():
            return
        page.wait_for_timeout(100)
    pytest.fail("it never came to be")


def install(page):
    """How an attempt at the copy ends."""
    return page.evaluate(
        """async () => {
          const { installing } = await navigator.serviceWorker.register("offline.js");
          while (!/activated|redundant/.test(installing.state)) await new Promise((done) => (installing.onstatechange = done));
          return installing.state;
        }"""
    )


def picture(side):
    Image.effect_noise((side, side), 50).save(data := io.BytesIO(), "png")
    return data.getvalue()


def test_the_copy_takes_no_bad_file_and_puts_up_with_what_hosts_do(keeper, tmp_path):
    files = {
        "index.html": b"<body>A lecture, and then <script data-end='v1-is-whole'></script></body>",
        "handout.html": b"<body><h1>A handout of my own</h1><p>and its last words</p></body>",
        "a b.png": picture(40),
        "plot.svg": b"<svg>  <g></g>  </svg>",
        "data.csv": b"1,2\n3,4\n",
        "assets/page.js": b"let left = 1;",
        "assets/maths.woff": b"wOFF and so on",
        "assets/frames.json.gz": gzip.compress(b"[1, 2, 3]"),
    }
    write_files(tmp_path, files | keepers(files, ["index.html"], "v1") | {"start.txt": b"start"})
    faults = [(name, how) for name in files for how in (half, lambda _data: SIGN_IN)]
    faults += [("assets/page.js", bytes.upper), ("assets/frames.json.gz", lambda _data: gzip.compress(b"[1, 2, 4]"))]
    with hosting(tmp_path) as server:
        server.unzips = server.forgets = True
        server.headers = KEPT_FOR_A_YEAR  # so a bad reply stays in the browser's cache
        keeper.goto(server.page("start.txt"))
        devtools = keeper.context.new_cdp_session(keeper)
        for name, how in faults:
            keeper.evaluate(DELETE)
            devtools.send("Network.clearBrowserCache")
            server.alter = spoil(part := name.replace(" ", "%20"), how)
            assert (install(keeper), keeper.evaluate(HELD, part)) == ("redundant", None), name

        hosted = {".html": lambda data: data.replace(b"</body>", b"<p>Hosted by us</p></body>")}
        hosted |= {".png": lambda _data: picture(20), ".svg": lambda data: data.replace(b" ", b"")}
        server.alter = lambda name, data: hosted.get(Path(name).suffix, bytes)(data)
        assert install(keeper) == "activated"
        assert keeper.evaluate("fetch('assets/frames.json.gz').then((reply) => reply.json())") == [1, 2, 3]


def test_offline_is_claimed_only_for_a_whole_copy_which_outlasts_faults_and_is_made_again(keeper, server):
    keeper.add_init_script(STAND_IN)
    keeper.goto(server.page(""))
    expect(claim(keeper)).to_be_visible(timeout=90_000)

    server.alter = spoil("/12_", half)
    keeper.goto(server.page(LECTURE))
    expect(sliders(keeper)).to_be_visible()
    server.alter = spoil("")
    keeper.get_by_role("link", name="All lectures").click()
    expect(keeper.locator("h1")).to_have_text("Mine")

    server.down = True
    keeper.add_init_script("if (location.search) delete globalThis.WebAssembly")
    with keeper.expect_event("requestfailed", lambda request: "mend.js" in request.url):
        keeper.goto(server.page(f"{LECTURE}?failing"))
    keeper.goto(server.page(""))
    expect(claim(keeper)).to_be_visible()

    keeper.evaluate(DELETE)
    keeper.context.new_cdp_session(keeper).send("Network.clearBrowserCache")
    keeper.evaluate("dispatchEvent(new Event('focus'))")
    expect(claim(keeper)).to_be_hidden()
    mend(server)
    server.down = False
    keeper.evaluate("dispatchEvent(new Event('online'))")
    expect(claim(keeper)).to_be_visible(timeout=90_000)
    assert keeper.evaluate(HELD, ".wasm")


@pytest.mark.parametrize("part", ["/widget-", pytest.param("/page.js", marks=everywhere)])
def test_a_copy_that_the_first_release_spoilt_is_mended_by_a_republished_site(keeper, built, tmp_path, part):
    folder = shutil.copytree(built[0], tmp_path / "site")
    names = [path.relative_to(folder).as_posix() for path in folder.glob("assets/**/*.js")]
    listing = {"version": "first", "pages": [], "files": dict.fromkeys(names, 0)}
    first = f"const SITE = {json.dumps(listing)};\n{Path(__file__).with_name('first_offline_worker.txt').read_text()}"
    (folder / "offline.js").write_text(first)
    keeper.add_init_script(STAND_IN)
    with hosting(folder) as server:
        server.headers, server.alter = KEPT_FOR_A_YEAR, spoil(part)
        keeper.goto(server.page("licences.txt"))
        assert (install(keeper), keeper.evaluate(HELD, part)) == ("activated", len(SIGN_IN))
        keeper.evaluate("localStorage.setItem('fluidlib.work', 'mine')")

        mend(server)  # the first release's worker still answers, as it does until the new copy is whole
        keeper.goto(server.page(LECTURE))
        expect(sliders(keeper)).to_be_visible()
        assert keeper.evaluate("localStorage.getItem('fluidlib.work')") == "mine"

        keeper.evaluate(
            "([name, text]) => caches.keys().then(([first]) => caches.open(first)).then((copy) => copy.put(name, new Response(text)))",
            [font := next(folder.glob("assets/*.woff")).relative_to(folder).as_posix(), "spoilt"],
        )
        shutil.copy(built[0] / "offline.js", folder)
        server.forgets = True
        keeper.evaluate("navigator.serviceWorker.ready.then((each) => each.update()).then(() => {})")
        until(keeper, lambda: "first" not in keeper.evaluate("caches.keys()")[0])
        assert keeper.evaluate(HELD, font) == (folder / font).stat().st_size


@pytest.mark.parametrize(
    "fault",
    [("/page.js",), *(pytest.param(each, marks=everywhere) for each in [("/page.js", half), ("/widget-", half)])],
)
def test_a_bad_script_in_the_browsers_cache_is_replaced(keeper, server, fault):
    server.headers, server.alter = KEPT_FOR_A_YEAR, spoil(*fault)
    server.gate.clear()
    keeper.goto(server.page(LECTURE, PLAIN_HOST))
    expect(notice(keeper)).to_contain_text("Check the connection")

    def asked_twice():
        names = [name for _, name, _ in server.sent if fault[0] in name]
        return len(names) >= 2 * len(set(names))

    until(keeper, asked_twice)  # the mending has failed, since the host is still at fault
    mend(server)
    keeper.get_by_role("button", name="Try again").click()
    expect(sliders(keeper)).to_be_visible()


def test_a_page_starts_again_only_once_for_a_file_that_is_spoilt_again_and_again(keeper, server):
    replies = []

    def by_turns(name, data):
        """The page gets a sign-in page, and then the mending gets the script."""
        if "/page.js" not in name:
            return data
        replies.append(name)
        return SIGN_IN if len(replies) % 2 else data

    server.alter, server.headers, server.forgets = by_turns, {"Cache-Control": "no-cache"}, True
    keeper.add_init_script(
        """const { setItem } = Storage.prototype;
        Storage.prototype.setItem = function (key, text) {
          window.again = this.getItem(key) === text;
          setItem.call(this, key, text);
        }"""
    )
    keeper.goto(server.page(LECTURE))
    keeper.wait_for_function("window.again")
    expect(keeper.get_by_role("button", name="Try again")).to_be_visible()
    assert len(replies) == 4


@everywhere
def test_a_sign_in_page_in_place_of_a_pack_or_a_spare_pack_is_got_past(page, course_site):
    with hosting(course_site) as server:
        server.headers = KEPT_FOR_A_YEAR
        # With no mending, which would race the button to start again.
        server.alter = lambda name, data: b"" if "/mend.js" in name else spoil("/course-")(name, data)
        page.goto(server.page("your_pump.ipynb", PLAIN_HOST))
        expect(notice(page)).to_contain_text("may want you to sign in", timeout=60_000)
        until(page, lambda: any("/mend.js" in name for _, name, _ in server.sent))
        server.alter = lambda name, data: SIGN_IN if "/more-" in name and "?" not in name else data
        page.get_by_role("button", name="Try again").click()
        python_is(page, "ready")
        book = openpyxl.Workbook()
        for row in (["Flow (L/s)", "Head (m)"], [0, 40], [5, 30], [10, 20]):
            book.active.append(row)
        book.save(data := io.BytesIO())
        page.locator("[type=file]").set_input_files({"name": "mine.xlsx", "mimeType": "", "buffer": data.getvalue()})
        expect(page.locator(".fl-pump-data [role=status]")).to_have_text("Using: mine.xlsx", timeout=60_000)


@pytest.mark.parametrize(
    ("name", "share"), [(LECTURE, 0.1), (LECTURE, 0.9), pytest.param("index.ipynb", 0.97, marks=everywhere)]
)
def test_part_of_a_page_says_so(keeper, server, name, share):
    server.alter = spoil(".html", lambda data: data[: int(share * len(data))])
    server.gate.clear()
    keeper.goto(server.page(name))
    expect(keeper.get_by_text("Only part of the page came")).to_be_visible()
    mend(server)
    keeper.reload()
    expect(keeper.locator("[data-watched=over]")).to_be_attached()


@pytest.mark.parametrize(
    "part", ["/12_", "/page.js", *(pytest.param(each, marks=everywhere) for each in ["/widget-", "/worker.js"])]
)
def test_a_stall_says_so_and_can_be_tried_again(keeper, server, part):
    server.stall, server.alter = lambda name: part in name, spoil("/12_", long_head)
    server.gate.clear()
    keeper.clock.install()
    keeper.goto(server.page(LECTURE), wait_until="commit")
    keeper.wait_for_selector("[data-watched]", state="attached")
    until(keeper, lambda: any(part in name for _, name, _ in server.sent))
    if part == "/worker.js":
        expect(sliders(keeper)).to_be_visible()
    server.stall = lambda _name: False
    keeper.clock.fast_forward(31_000)
    expect(notice(keeper)).to_contain_text("Only part of the page came" if part == "/12_" else "stalled")
    keeper.get_by_role("button", name="Try again").click()
    expect(notice(keeper)).not_to_contain_text("Check the connection")
    expect(sliders(keeper)).to_be_visible()


@everywhere
def test_a_connection_that_drops_in_a_pages_head_says_so(keeper, server):
    server.cut, server.alter = lambda name: name.startswith("/12_"), spoil("/12_", long_head)
    keeper.clock.install()
    keeper.goto(server.page(LECTURE), wait_until="commit")
    keeper.wait_for_selector("[data-watched]", state="attached")
    keeper.clock.fast_forward(21_000)  # Chromium tells a page nothing of it
    expect(keeper.get_by_text("Only part of the page came")).to_be_visible()


def test_stripped_links_and_one_that_stalls_keep_the_tabs_python(keeper, server):
    server.bare, server.forgets, server.alter = True, True, strip_links
    server.gate.clear()
    keeper.clock.install()
    keeper.goto(server.page(LECTURE))
    expect(sliders(keeper)).to_be_visible()
    keeper.evaluate("window.same = true")
    keeper.get_by_role("link", name="All lectures").click()
    expect(keeper.locator("h1")).to_have_text("Mine")

    server.stall = lambda name: name.startswith("/12_")
    with keeper.expect_response("**/12_pelton_efficiency"):
        keeper.get_by_role("link", name="Pelton wheel efficiency").click()
    keeper.clock.fast_forward(9000)
    expect(keeper.get_by_text("The next page has stalled")).to_be_visible()
    server.stall = lambda _name: False
    keeper.get_by_role("button", name="Try again").click()
    expect(sliders(keeper)).to_be_visible()
    expect(notice(keeper)).not_to_contain_text("stalled")
    assert keeper.evaluate("window.same")
    keeper.get_by_role("link", name="Licences").click()
    expect(keeper).to_have_url(re.compile("licences.txt$"))


@pytest.mark.parametrize("shared", [True, pytest.param(False, marks=everywhere)])
def test_a_sandbox_is_named(keeper, server, shared):
    server.headers = {"Access-Control-Allow-Origin": "*"} if shared else {}  # as GitHub Pages sends
    keeper.goto(server.page("licences.txt"))
    keeper.set_content(f'<iframe sandbox="allow-scripts" width=900 height=700 src="{server.page(LECTURE)}"></iframe>')
    frame = keeper.frame_locator("iframe")
    expect(notice(frame)).to_contain_text("sandbox that lacks allow-same-origin")
    expect(frame.locator("input[type=range]:visible").first).to_have_count(int(shared))


@pytest.mark.parametrize(
    ("lacks", "words"),
    [
        (
            " 'unsafe-inline' 'wasm-unsafe-eval' blob:",
            "blob: in script-src, 'wasm-unsafe-eval' in script-src, 'unsafe-inline' in script-src.",
        ),
        pytest.param(" blob:", "must allow blob: in script-src.", marks=everywhere),
        pytest.param(" 'wasm-unsafe-eval'", "must allow 'wasm-unsafe-eval' in script-src.", marks=everywhere),
        pytest.param("'self' ", "must allow 'self' in script-src.", marks=everywhere),
    ],
)
def test_what_a_content_security_policy_lacks_is_named(keeper, server, lacks, words):
    server.headers = {"Content-Security-Policy": POLICY.replace(lacks, "", 1)}
    keeper.goto(server.page(LECTURE))
    expect(notice(keeper)).to_contain_text(words)
    expect(sliders(keeper)).to_have_count(int("'self'" not in words))


@everywhere
def test_a_host_that_calls_scripts_plain_text_is_named(keeper, server, monkeypatch):
    monkeypatch.setitem(FileHandler.extensions_map, ".js", "text/plain")
    keeper.goto(server.page(LECTURE))
    expect(notice(keeper)).to_contain_text("sends scripts as text/plain")


def test_a_policy_that_lets_no_script_run_is_named(keeper, server):
    server.headers = {"Content-Security-Policy": "script-src 'none'"}
    keeper.goto(server.page(LECTURE))
    expect(keeper.get_by_text("content security policy")).to_be_visible()


@everywhere
def test_the_policy_in_the_docs_is_enough_and_only_an_embed_needs_inline_scripts(keeper, server):
    server.headers = {"Content-Security-Policy": POLICY}
    keeper.add_init_script(
        "window.barred = []; addEventListener('securitypolicyviolation', (event) => barred.push(event.blockedURI))"
    )
    keeper.goto(server.page(LECTURE))
    expect(claim(keeper)).to_be_visible(timeout=90_000)
    assert keeper.evaluate("barred") == []

    server.headers = {"Content-Security-Policy": POLICY.replace(" 'unsafe-inline'", "", 1)}
    keeper.goto(server.page(f"{LECTURE}?embed=turbine", PLAIN_HOST))
    python_is(keeper, "ready")
    expect(keeper.get_by_text("must allow 'unsafe-inline' in script-src")).to_be_visible()
