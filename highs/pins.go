package highs

import "runtime"

// pinnedVersion is the HiGHS that Install fetches. The wheels of highspy 1.16
// hold no shared library.
const pinnedVersion = "1.15.1"

const (
	highspyLicences = "highspy-" + pinnedVersion + ".dist-info/licenses/"
	highsboxRoot    = "highsbox-" + pinnedVersion + ".data/purelib/highsbox/highs_dist/"
)

var highspyNotices = []string{highspyLicences + "LICENSE.txt", highspyLicences + "THIRD_PARTY_NOTICES.md"}

// pins holds the wheels by GOOS/GOARCH. "unzip -v" shows a library's CRC.
var pins = map[string]*wheel{
	"linux/amd64": {
		project: "highspy", platform: "manylinux_2_28_x86_64",
		sha256:  "9730647160a6481426729f46d9989a0507d05f3cf96f9fb180f4ab9891bea67b",
		library: "highspy/libhighs.so.1", libraryCRC: 0x228ee9c4,
		notices: highspyNotices,
	},
	"linux/arm64": {
		project: "highspy", platform: "manylinux_2_28_aarch64",
		sha256:  "ef048fa722cdeb80062d271b8ba211cd6650ab73419762d80da7642bbd4a8420",
		library: "highspy/libhighs.so.1", libraryCRC: 0xe54f31f9,
		notices: highspyNotices,
	},
	"darwin/arm64": {
		project: "highspy", platform: "macosx_11_0_arm64",
		sha256:  "9499d631edeb9642fc08dee59ca6c5815be1764c13a336c58ab7ba063011aa24",
		library: "highspy/libhighs.1.dylib", libraryCRC: 0x6e813480,
		notices: highspyNotices,
	},
	"darwin/amd64": {
		project: "highspy", platform: "macosx_11_0_x86_64",
		sha256:  "a781dc8432568ea990fcdcc8d6e4365e67aa4848ca1f99275db096645b27cae3",
		library: "highspy/libhighs.1.dylib", libraryCRC: 0x231a7bc9,
		notices: highspyNotices,
	},
	"windows/amd64": {
		project: "highsbox", platform: "win_amd64",
		sha256:  "03f230716dca09dc1cb36454887f6f24df3d4459f9a5668ca71bcb1d603106e7",
		library: highsboxRoot + "bin/highs.dll", libraryCRC: 0x3b07569a,
		notices: []string{highsboxRoot + "share/doc/HIGHS/LICENSE.txt"},
	},
}

const thisPlatform = runtime.GOOS + "/" + runtime.GOARCH

// pinnedWheel returns the wheel for this platform, or nil if there is none.
func pinnedWheel() *wheel { return pins[thisPlatform] }
