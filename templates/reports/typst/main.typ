// Sets the source that apps/reports/typst writes for one report.

#import "blocks.typ"
#import "front-pages.typ"
#import "pages.typ"

#eval(sys.inputs.source, mode: "markup", scope: dictionary(pages) + dictionary(front-pages) + dictionary(blocks))
