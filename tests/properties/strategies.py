"""Valid files of every type and section, with values out to their extremes, in canonical form."""

from datetime import date

from hypothesis import strategies as st

from tests.support.notices import file_of

LATIN_1 = st.characters(min_codepoint=0x21, max_codepoint=0xFF, exclude_categories=["Cc", "Zs"])
PIECES = LATIN_1 | st.sampled_from([" ", "=", "_x000D_", "#N/A", "<A>", "&amp;", "00", ", ", "\t"])
CLASSES = {11: ["FX"], 12: ["FA", "FB", "FC", "FL"], 13: ["MA", "ML", "MS"], 14: ["FX", "FB"]}


def texts(length):
    joined = st.lists(PIECES, min_size=1, max_size=length).map("".join)
    return joined.map(lambda text: text[:length].strip() or "x")


def whole(low, high):
    return st.sampled_from([low, high]) | st.integers(low, high)


def tenths(low, high, sign=""):
    return whole(round(low * 10), round(high * 10)).map(lambda number: f"{number / 10:{sign}.1f}")


def angles(low, high, width):
    def written(seconds):
        sign, size = "-" if seconds < 0 else "+", abs(seconds)
        return f"{sign}{size // 3600:0{width}}{size // 60 % 60:02}{size % 60:02}"

    return whole(low * 3600, high * 3600).map(written)


def megahertz(low, high):
    return whole(low * 10**6, high * 10**6).map(
        lambda hz: f"{hz / 1e6:.6f}".rstrip("0").rstrip(".")
    )


def choices(words):
    return st.sampled_from(words.split())


DATES = st.dates(date(1800, 1, 1), date(9999, 12, 31))
POWERS = tenths(-99.9, 99.9, "+")
PLACE = {"t_long": angles(-50, 170, 3), "t_lat": angles(-40, 90, 2)}
SITE = {"t_ctry": choices("SUI F D IRN"), "t_site_name": texts(30), **PLACE}
AERIAL = {"t_polar": choices("H V SR SL CR CL D M"), "t_hgt_agl": whole(-100, 500)}


class Writer:
    """Draws one notice. The methods return its lines."""

    def __init__(self, draw, number):
        self.draw = draw
        self.number = number
        self.type = draw(st.sampled_from(sorted(CLASSES)))
        self.procedure = draw(
            choices("old secondary article4 article5" + " plan" * (self.type < 14))
        )
        self.is_primary = self.procedure not in ("old", "secondary")

    def keys(self, **values):
        drawn = {
            k: self.draw(v) if isinstance(v, st.SearchStrategy) else v for k, v in values.items()
        }
        return [f"{key}={value}" for key, value in drawn.items()]

    def maybe(self, **values):
        return [
            line
            for key, v in values.items()
            for line in self.some(lambda k=key, v=v: self.keys(**{k: v}))
        ]

    def some(self, make, fewest=0, most=1):
        return [line for _ in range(self.draw(st.integers(fewest, most))) for line in make()]

    def notice(self):
        article_4, action = (
            self.procedure == "article4",
            self.draw(choices("ADD ADD MODIFY SUPPRESS")),
        )
        own = {13: "RR11.9", 14: "RR11.17"}.get(self.type, "RR11.2")
        lines = self.keys(
            t_notice_type=f"{'T' if self.procedure == 'old' else 'G'}{self.type}",
            t_fragment="GE06L" if article_4 else "NTFD_RR",
            t_prov={"article4": "GE06-4.2", "plan": "GE06-5.1.3"}.get(self.procedure, own),
            t_action=action,
            t_adm_ref_id=texts(18).map(lambda text: f"{text}{self.number}"),
            t_stn_cls=st.sampled_from(CLASSES[self.type]),
            t_addr_code=choices("A 0 ZZ 01"),
        )
        lines += self.keys(t_trg_adm_ref_id=texts(20)) * (action != "ADD")
        lines += self.some(lambda: self.keys(t_remarks=texts(300)), most=3)
        lines += self.maybe(
            own_key=texts(20), t_d_adm_ntc=DATES, t_is_pub_req=choices("TRUE FALSE")
        )
        return section("NOTICE", lines if action == "SUPPRESS" else lines + self.assignment())

    def assignment(self):
        band = self.draw(st.sampled_from([(174, 230), (470, 862)]))
        lines = self.keys(
            t_freq_assgn=megahertz(*band),
            t_freq_carr=megahertz(*band),
            t_emi_cls=choices("F3E-- J3EJN G7WDT N0N--"),
            t_bdwdth_cde=choices("H002 25H3 12K5 8M00"),
            t_d_inuse=DATES,
        )
        lines += self.some(lambda: self.keys(t_nat_srv=choices("CO CP OT")), 1, 3)
        lines += self.some(lambda: self.keys(t_op_agcy=choices("000 002 1E3 999")), most=2)
        lines += self.some(lambda: section("COORD", self.keys(t_adm=choices("D I NOR"))))
        if self.is_primary:
            lines += ["t_system_type=NB", "t_system_type=XA"][: 2 if band[0] == 174 else 1]
        if self.procedure == "plan":
            lines += self.keys(
                t_plan_adm_ref_id=texts(20), t_is_resub="TRUE", t_signed_commitment="TRUE"
            )
        if self.type == 14:
            return lines + self.area() + self.antenna()
        lines += self.keys(
            **SITE, t_op_hh_fr=choices("0000 0005 2359"), t_op_hh_to=choices("0001 2400")
        )
        if self.type == 13 and self.procedure != "old":
            lines += self.keys(t_ant_dir=choices("D ND"), **AERIAL)
        if self.type < 13:
            lines += self.keys(t_site_alt=whole(-1000, 8850))
        if self.type < 13 and self.procedure != "article4":
            lines += self.some(lambda: self.keys(t_call_sign=texts(10)), most=2)
        return lines + self.antenna() + self.some(lambda: self.antenna(is_first=False), most=2)

    def antenna(self, *, is_first=True):
        lines = self.keys(t_pwr_xyz=choices("X Y Z"), t_pwr_ant=POWERS, t_pwr_dbw=POWERS)
        lines += self.keys(t_pwr_dens=tenths(-200, 30, "+")) * self.is_primary
        if self.type == 13:
            lines += self.some(lambda: section("TX_STATION", self.area()), 1, 2)
        if self.type > 12:
            return section("ANTENNA", lines)
        lines += self.keys(t_ant_dir="D", t_azm_max_e=tenths(0, 359.9), **AERIAL)
        lines += self.maybe(t_bmwdth=tenths(0, 360), t_gain_max=tenths(-99.9, 999.9))
        sector = {"t_azm_fr": tenths(0, 359.9), "t_azm_to": tenths(0.1, 360)}
        lines += self.some(lambda: section("ROTATIONAL", self.keys(**sector)), most=2)
        lines += self.some(lambda: section("RX_STATION", self.receiver()), 1, 2)
        if self.is_primary:
            lines += ["t_eff_hgtmax=3000"]
            lines += self.by_azimuth("ANT_HGT", "t_eff_hgt", whole(-9999, 3000)) * is_first
        for name in ("ANT_DIAGR_H", "ANT_DIAGR_V") * (self.procedure == "plan"):
            lines += self.by_azimuth(name, "t_attn", tenths(0, 99.9))
        return section("ANTENNA", lines)

    def by_azimuth(self, name, key, values):
        few = self.draw(st.lists(values, min_size=1, max_size=5))
        return section(name, [f"{key}@azm{n * 10:03}={few[n % len(few)]}" for n in range(36)])

    def receiver(self):
        if self.type == 12:
            return self.area()
        if self.draw(st.booleans()):
            return self.keys(t_geo_type="POINT", **SITE)
        return [
            "t_geo_type=MULTIPOINT",
            *self.some(lambda: section("POINT", self.keys(**PLACE)), 3, 6),
        ]

    def area(self):
        if self.draw(st.booleans()):
            return self.keys(t_geo_type="ZONE", t_zone_id=choices("SUI MNG E"))
        return self.keys(t_geo_type="CIRCLE", **PLACE, t_radius=whole(0, 99999))


def section(name, lines):
    return [f"<{name}>", *lines, f"</{name}>"]


@st.composite
def valid_files(draw):
    notices = [Writer(draw, number).notice() for number in range(draw(st.integers(1, 3)))]
    return file_of(*("\n".join(lines) + "\n" for lines in notices))
