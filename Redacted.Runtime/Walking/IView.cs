namespace Redacted.Walking;

/// <summary>
/// What a host is given in place of an object that cannot be copied. It has the object's text and the object's members,
/// each read from the original and judged when the host first asks for it. A second adapter passes it on as it is.
/// </summary>
interface IView;
