using System.Text;

namespace Redacted.Analysis.Marks;

/// <summary>
/// Finds the protobuf fields with <c>[debug_redact = true]</c>. The option leaves no attribute in C#. It is only in the
/// file's descriptor, which protoc embeds as Base64 in the static constructor of the file's <c>Reflection</c> class.
/// </summary>
sealed class DebugRedact
{
    // These are the numbers of the fields in descriptor.proto.
    const int Name = 1;
    const int FileMessages = 4;
    const int MessageFields = 2;
    const int NestedMessages = 3;
    const int FieldNumber = 3;
    const int FieldOptions = 8;
    const int DebugRedactOption = 16;

    readonly Dictionary<TypeDefinition, byte[]> descriptors = [];

    /// <returns>The names of the message's properties.</returns>
    public IEnumerable<string> MembersOf(TypeDefinition message)
    {
        var numbers = Fields(DescriptorOf(message), MessageFields)
            .Where(field =>
                Fields(field.Bytes, FieldOptions)
                    .Any(options => Fields(options.Bytes, DebugRedactOption).Any(flag => flag.Number != 0))
            )
            .SelectMany(field => Fields(field.Bytes, FieldNumber))
            .Select(number => number.Number)
            .ToList();
        const string Suffix = "FieldNumber";
        return message
            .Fields.Where(constant =>
                constant.Name.EndsWith(Suffix, StringComparison.Ordinal)
                && constant.Constant is int number
                && numbers.Contains(number)
            )
            .Select(constant => constant.Name.Substring(0, constant.Name.Length - Suffix.Length));
    }

    byte[] DescriptorOf(TypeDefinition message)
    {
        // A nested message lies in the class Types of its parent.
        var parent = message.DeclaringType?.DeclaringType;
        var siblings = parent is null
            ? Fields(FileOf(message), FileMessages)
            : Fields(DescriptorOf(parent), NestedMessages);
        return siblings
            .Select(sibling => sibling.Bytes)
            .FirstOrDefault(sibling =>
                Fields(sibling, Name).Any(name => Encoding.UTF8.GetString(name.Bytes) == message.Name)
            )
            ?? [];
    }

    // public static MessageDescriptor Descriptor => ShopReflection.Descriptor.MessageTypes[0];
    byte[] FileOf(TypeDefinition message)
    {
        var getter = message.Methods.FirstOrDefault(method => method is { Name: "get_Descriptor", HasBody: true });
        var call = getter
            ?.Body.Instructions.Select(instruction => instruction.Operand)
            .OfType<MethodDefinition>()
            .FirstOrDefault();
        if (call?.DeclaringType is not { } file)
        {
            return [];
        }

        if (!descriptors.TryGetValue(file, out var descriptor))
        {
            var code = file
                .Methods.Where(method => method.IsConstructor && method.HasBody)
                .SelectMany(method => method.Body.Instructions);
            var pieces = code.TakeWhile(instruction =>
                    instruction.Operand is not MethodReference { Name: "FromBase64String" }
                )
                .Select(instruction => instruction.Operand)
                .OfType<string>();
            descriptor = Convert.FromBase64String(string.Concat(pieces));
            descriptors[file] = descriptor;
        }

        return descriptor;
    }

    /// <summary>
    /// Each occurrence of one field in a message's wire format: a number, or the bytes of a string or a message.
    /// </summary>
    static IEnumerable<(long Number, byte[] Bytes)> Fields(byte[] message, int wanted)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = ReadVarint(reader);
            var wireType = tag & 7;
            var number = wireType is 0 or 2 ? ReadVarint(reader) : 0;
            var bytes = reader.ReadBytes(
                wireType switch
                {
                    1 => 8,
                    2 => (int)number,
                    5 => 4,
                    _ => 0,
                }
            );
            if (tag >> 3 == wanted)
            {
                yield return (number, bytes);
            }
        }
    }

    static long ReadVarint(BinaryReader reader)
    {
        var number = 0L;
        for (var shift = 0; ; shift += 7)
        {
            var next = reader.ReadByte();
            number |= (next & 0x7FL) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }
    }
}
