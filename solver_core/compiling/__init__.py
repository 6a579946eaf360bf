"""Turning the search into machine code, and keeping that between launches.

The search marks its functions with `decorators`, holds its data in `arrays` and a `bundle`, has
`choosing` pick between functions, and has `background` compile it. The other modules are this
package's own affair.
"""
