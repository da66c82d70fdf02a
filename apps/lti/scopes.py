"""What this site may ask a platform's leave to do."""

_GRADES = "https://purl.imsglobal.org/spec/lti-ags/scope/"

SCORE = _GRADES + "score"
RESULTS = _GRADES + "result.readonly"
READ_LINE_ITEMS = _GRADES + "lineitem.readonly"
MANAGE_LINE_ITEMS = _GRADES + "lineitem"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
