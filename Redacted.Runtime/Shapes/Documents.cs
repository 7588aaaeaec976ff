using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;

namespace Redacted.Shapes;

/// <summary>The libraries' types whose text is all there is to them, such as a URI or loose JSON.</summary>
static class Documents
{
    static readonly Type[] Types =
    [
        typeof(Uri),
        typeof(StringBuilder),
        typeof(char[]),
        typeof(Memory<char>),
        typeof(ReadOnlyMemory<char>),
        typeof(JsonElement),
        typeof(JsonNode),
        typeof(XmlNode),
        typeof(XNode),
        typeof(XAttribute),
    ];

    public static bool Include(Type type) => Array.Exists(Types, type.IsAssignableTo) || IsNewtonsoftToken(type);

    /// <summary>
    /// A copy that the program cannot change after it was judged, and that leads to no other part of its tree.
    /// </summary>
    public static object Freeze(object document) =>
        document switch
        {
            StringBuilder text => new StringBuilder(text.ToString(), text.Capacity),
            Memory<char> letters => new Memory<char>(letters.ToArray()),
            ReadOnlyMemory<char> letters => letters.ToString().AsMemory(),
            JsonElement { ValueKind: not JsonValueKind.Undefined } json => json.Clone(),
            JsonNode json => json.DeepClone(),
            XAttribute attribute => new XAttribute(attribute),
            XDocument xml => new XDocument(xml),
            XNode { Parent: not null } or XElement => Detach((XNode)document),
            ICloneable cloneable => cloneable.Clone(),
            _ => document,
        };

    // A node that has a parent is cloned when it is added to another.
    static XNode Detach(XNode node)
    {
        if (node is XElement element)
        {
            return new XElement(element);
        }

        var clone = new XElement("parent", node).FirstNode!;
        clone.Remove();
        return clone;
    }

    static bool IsNewtonsoftToken(Type type) =>
        Storage.Levels(type).Any(level => level.FullName == "Newtonsoft.Json.Linq.JToken");
}
