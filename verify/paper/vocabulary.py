"""The commands and environments of LaTeX and its common packages whose meaning more than one reader needs."""

HEADINGS = ("chapter", "section", "subsection", "subsubsection", "paragraph")
REFERENCES = {"\\ref", "\\eqref", "\\cref", "\\Cref", "\\autoref", "\\labelcref", "\\vref", "\\subref", "\\pageref"}
CITATIONS = {"\\cite", "\\citep", "\\citet", "\\citealp", "\\citealt", "\\citeauthor", "\\parencite", "\\textcite"}

# Environments, without their stars.
ONE_NUMBER = {"equation", "multline"}
NUMBERED_ROWS = {"align", "gather", "eqnarray", "flalign", "alignat"}
DISPLAYS = {*ONE_NUMBER, *NUMBERED_ROWS, "displaymath"}
FLOATS = {
    **dict.fromkeys(("figure", "wrapfigure", "sidewaysfigure"), "figure"),
    **dict.fromkeys(("algorithm", "algorithm2e"), "algorithm"),
    **dict.fromkeys(("table", "wraptable"), "table"),
}
SUBFLOATS = {"subfigure", "subtable"}

# Spacing and page layout, which say nothing.
SPACES = {" ", "\\par", "~", "\\ ", "\\,", "\\;", "\\:", "\\quad", "\\qquad", "\\enspace", "\\thinspace", "\\space"}
LAYOUT = {
    *("\\!", "\\/", "\\-", "\\@", "\\xspace", "\\relax", "\\protect", "\\ignorespaces", "\\unskip", "\\leavevmode"),
    *("\\noindent", "\\indent", "\\centering", "\\hfill", "\\vfill", "\\smallskip", "\\medskip", "\\bigskip"),
    *("\\newpage", "\\clearpage", "\\pagebreak", "\\nopagebreak", "\\linebreak", "\\allowbreak", "\\nobreak"),
    *("\\allowdisplaybreaks", "\\displaybreak", "\\sloppy", "\\qedhere", "\\qed", "\\nonumber", "\\notag"),
    *("\\begingroup", "\\endgroup"),
}
LENGTHS = {"\\vspace", "\\hspace"}
