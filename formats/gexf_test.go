package formats_test

import (
	"strings"
	"testing"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/remark"
)

func gexf(graph string) string {
	return `<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><meta><creator>me</creator></meta><graph>` + graph + "</graph></gexf>\n"
}

var gexfSample = gexf(`<nodes><node id="1" label="1"/><node id="2" label="2"/><node id="3" label="3"/></nodes>
<edges><edge source="1" target="2"/><edge source="2" target="3"/></edges>`)

func TestGEXF(t *testing.T) {
	const declared = `<attributes class="node"><attribute id="0" title="Weight" type="long"><default>7</default></attribute>
		<attribute id="1" title="capacity"><options>1|INF</options></attribute></attributes><attributes class="edge"><attribute id="0" title="demand"/></attributes>`
	values := func(list string) string { return "<attvalues>" + list + "</attvalues>" }
	drawn := gexf(`<nodes><node id="0" label="ash"><viz:size value="4"/><viz:position x="1" y="2"/></node><node id="1" label="elm"><viz:size value="5"/></node></nodes>
		<edges><edge source="0" target="1" weight="2.0"/><edge source="1" target="1"><viz:color r="1"/></edge></edges>`)
	changing := gexf(declared + `<nodes><node id="a">` + values(`<attvalue for="0" value="1" start="1"/>`+"\n"+`<attvalue for="0" value="2" start="2"/>`) + `</node></nodes>`)
	runCases(t, "g.gexf", []readCase{
		{name: "attributes and defaults", want: "a:2/3 b:7 | a-b*1.5", text: gexf(declared + `<nodes>
			<node id="a" label="Ash">` + values(`<attvalue for="0" value="2"/><attvalue for="1" value="3"/>`) + `</node>
			<node id="b" label="Birch">` + values(`<attvalue id="1" value="INF"/>`) + `</node></nodes>
			<edges><edge source="a" target="b">` + values(`<attvalue for="0" value="1.5"/>`) + `</edge></edges>`)},
		{name: "Gephi", text: drawn, want: "ash elm | ash-elm elm", notices: []string{"1 loop", `"weight" was left unused`}},
		{name: "Gephi's own values", text: drawn, opts: formats.Options{DemandFrom: "weight", WeightFrom: "viz.size"},
			want: "ash:4 elm:5 | ash-elm*2 elm", notices: []string{"1 loop"}},
		{name: "a table of ids", text: gexf(`<nodes><node id="0" label="ash"/></nodes>`), table: "id,weight\n0,2\n", want: "0:2 |", notices: []string{"by their ids"}},
		{name: "a table of labels", text: gexf(`<nodes><node id="a" label="ash"/></nodes>`), table: "id,weight\nash,2\n", want: "ash:2 |"},
		{name: "NetworkX's multigraph", want: "a b | a-b a-b", text: gexf(`<attributes class="edge"><attribute id="0" title="networkx_key"/></attributes>
			<edges><edge source="a" target="b">` + values(`<attvalue for="0" value="0"/>`) + `</edge><edge source="a" target="b"/></edges>`)},
		{name: "nested", text: gexf(`<nodes><node id="a"><nodes><node id="b"><parents><parent for="a"/></parents></node></nodes><edges><edge source="a" target="b"/></edges></node></nodes>`),
			want: "a b | a-b"},
		{name: "dynamic", text: strings.Replace(gexf(`<nodes><node id="a"><spells><spell start="1"/></spells></node></nodes>`), "<graph>", `<graph mode="dynamic">`, 1),
			want: "a |", notices: []string{"at any time"}},
		{name: "ids", text: gexf(`<edges><edge id="0" source="a" target="b"/><edge id="1" source="b" target="a"/></edges>`), want: "a b | 0=a-b 1=b-a"},
		{name: "kinds", text: gexf(`<edges><edge kind="road" source="a" target="b"/><edge kind="rail" source="a" target="b"/></edges>`), want: "a b | road=a-b rail=a-b"},
		{name: "a changing value that is replaced", text: changing, opts: formats.Options{Weight: new(3.0)}, want: "a:3 |", notices: []string{"--weight replaces"}},

		{name: "a changing value", text: changing, at: "g.gexf:3", code: remark.BadValue},
		{name: "same id", text: gexf(`<nodes><node id="a" label="x"/>` + "\n" + `<node id="a" label="y"/></nodes>`), at: "g.gexf:2", code: remark.Malformed, err: "two nodes"},
		{name: "no id", text: gexf(`<nodes><node label="a"/></nodes>`), at: "g.gexf:1", code: remark.Missing},
		{name: "no target", text: gexf(`<edges><edge source="a"/></edges>`), at: "g.gexf:1", code: remark.Missing},
		{name: "unlisted end", text: gexf(`<nodes><node id="a"/></nodes><edges><edge source="a" target="b"/></edges>`), at: "g.gexf:1", code: remark.Missing},
		{name: "edge out of place", text: gexf(`<edge source="a" target="b"/>`), at: "g.gexf:1", code: remark.Malformed, err: "<edge>"},
		{name: "late attributes", text: gexf(`<nodes><node id="a"/></nodes>` + declared), at: "g.gexf:1", code: remark.Malformed, err: "before the first"},
	})
	checkDetection(t, readCase{text: gexfSample, want: "1 2 3 | 1-2 2-3", format: formats.GEXF})
}

func FuzzGEXF(f *testing.F) {
	fuzzFormat(f, formats.GEXF, gexfSample, gexf(`<attributes class="node"><attribute id="0" title="weight"><default>2</default></attribute></attributes>
		<nodes><node id="0" label="a"><attvalues><attvalue for="0" value="3"/></attvalues><viz:size value="1"/><nodes><node id="1" label="b"/></nodes></node></nodes>
		<edges><edge source="0" target="1" weight="2"/></edges>`))
}
