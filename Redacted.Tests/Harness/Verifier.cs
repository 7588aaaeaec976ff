using System.Reflection;
using System.Runtime.CompilerServices;
using ICSharpCode.Decompiler.IL;
using ICSharpCode.Decompiler.Metadata;
using ICSharpCode.Decompiler.TypeSystem;

namespace Redacted.Tests.Harness;

/// <summary>Checks every method twice, because the JIT accepts some invalid IL.</summary>
static class Verifier
{
    const BindingFlags Declared =
        BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.DeclaredOnly;

    public static List<string> Faults(Compiled assembly) =>
        [.. DecompilerFaults(assembly), .. JitFaults(assembly.Load().GetTypes())];

    public static IEnumerable<string> DecompilerFaults(Compiled assembly, Func<string, bool> includes = null)
    {
        using var file = new PEFile(assembly.Path);
        var system = new TypeSystemOf(file, assembly.References);
        var reader = new ILReader(system.Module);
        foreach (var handle in file.Metadata.MethodDefinitions)
        {
            var method = file.Metadata.GetMethodDefinition(handle);
            var name = file.Metadata.GetString(method.Name);
            if (includes?.Invoke(name) != false && method.RelativeVirtualAddress != 0)
            {
                var function = reader.ReadIL(handle, file.GetMethodBody(method.RelativeVirtualAddress));
                foreach (
                    var fault in function.Warnings.Concat(
                        function
                            .Descendants.Where(node => node is InvalidExpression or InvalidBranch)
                            .Select(node => node.ToString())
                    )
                )
                {
                    yield return $"{name}: {fault}";
                }
            }
        }
    }

    public static IEnumerable<string> JitFaults(IEnumerable<Type> types)
    {
        foreach (var type in types.Select(Close).Where(type => type is not null))
        {
            foreach (
                var method in type.GetMethods(Declared)
                    .Where(method => method.GetMethodBody() is not null && !method.IsGenericMethod)
            )
            {
                // PrepareMethod skips a virtual method that has no entry point yet.
                method.MethodHandle.GetFunctionPointer();
                var fault = Catch(() =>
                    RuntimeHelpers.PrepareMethod(
                        method.MethodHandle,
                        [.. type.GenericTypeArguments.Select(argument => argument.TypeHandle)]
                    )
                );
                if (fault is not null)
                {
                    yield return $"{type}.{method.Name}: {fault.Message}";
                }
            }
        }
    }

    /// <returns>The type with arguments that meet its constraints, or null if none of the obvious ones do.</returns>
    public static Type Close(Type type)
    {
        Type closed = null;
        Catch(() =>
            closed = !type.IsGenericTypeDefinition
                ? type
                : type.MakeGenericType([
                    .. type.GetGenericArguments()
                        .Select(parameter =>
                            parameter.GenericParameterAttributes.HasFlag(
                                GenericParameterAttributes.NotNullableValueTypeConstraint
                            )
                                ? typeof(int)
                                : parameter
                                    .GetGenericParameterConstraints()
                                    .FirstOrDefault(constraint => !constraint.ContainsGenericParameters)
                                    ?? typeof(string)
                        ),
                ])
        );
        return closed;
    }

    static SystemException Catch(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (SystemException exception)
        {
            return exception;
        }
    }

    sealed class TypeSystemOf(PEFile file, string[] references)
    {
        static readonly System.Collections.Concurrent.ConcurrentDictionary<string, PEFile> Files = new();

        public MetadataModule Module { get; } =
            (MetadataModule)
                new ICSharpCode.Decompiler.TypeSystem.Implementation.SimpleCompilation(
                    file,
                    references
                        .Where(path =>
                            file.AssemblyReferences.Any(reference =>
                                reference.Name == Path.GetFileNameWithoutExtension(path)
                            )
                        )
                        .Select(path =>
                            (IModuleReference)
                                Files.GetOrAdd(path, _ => new PEFile(
                                    path,
                                    System.Reflection.PortableExecutable.PEStreamOptions.PrefetchEntireImage
                                ))
                        )
                ).MainModule;
    }
}
