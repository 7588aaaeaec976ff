using Redacted.Analysis.Metadata;

namespace Redacted.Fody.Rewriting;

/// <summary>
/// Hot reload installs the compiler's code, which no weaver sees. This has the runtime tell Redacted.Attributes when it
/// does.
/// </summary>
static class HotReloadHook
{
    const string Namespace = "System.Reflection.Metadata";
    const string Name = "MetadataUpdateHandlerAttribute";
    const int DisableOptimizations = 0x100;

    // [assembly: MetadataUpdateHandler(typeof(HotReload))]
    public static void Add(Imports imports)
    {
        var assembly = imports.Module.Assembly;
        if (!IsDebugBuild(assembly))
        {
            return;
        }

        var constructor =
            imports.HasHandler && imports.Reference("System.Runtime.Loader") is { } loader
                ? Imports.Instance(
                    new TypeReference(Namespace, Name, imports.Module, loader),
                    ".ctor",
                    imports.Types.Void,
                    imports.SystemType
                )
                : StandIn(imports);
        assembly.CustomAttributes.Add(
            new CustomAttribute(constructor)
            {
                ConstructorArguments = { new(imports.SystemType, imports.Ours("HotReload")) },
            }
        );
    }

    static bool IsDebugBuild(AssemblyDefinition assembly)
    {
        var debuggable = assembly.Find("System.Diagnostics", "DebuggableAttribute");
        var modes = debuggable?.ConstructorArguments.FirstOrDefault().Value as int? ?? 0;
        return (modes & DisableOptimizations) != 0;
    }

    // A netstandard library can be hot reloaded too, and the runtime goes by the attribute's name.
    // internal sealed class MetadataUpdateHandlerAttribute(Type handler) : Attribute;
    static MethodDefinition StandIn(Imports imports)
    {
        if (imports.Module.GetType(Namespace, Name) is { } existing)
        {
            return existing.Methods.First(method => method.IsConstructor);
        }

        var type = new TypeDefinition(
            Namespace,
            Name,
            TypeAttributes.NotPublic | TypeAttributes.Sealed,
            imports.Core("System", "Attribute")
        );
        var constructor = new MethodDefinition(
            ".ctor",
            MethodAttributes.Public
                | MethodAttributes.HideBySig
                | MethodAttributes.SpecialName
                | MethodAttributes.RTSpecialName,
            imports.Types.Void
        );
        constructor.Parameters.Add(new ParameterDefinition(imports.SystemType));
        new CodeWriter(constructor.Body, imports)
            .Emit(OpCodes.Ldarg_0)
            .Call(Imports.Instance(type.BaseType, ".ctor", imports.Types.Void))
            .Emit(OpCodes.Ret)
            .Prepend();
        type.Methods.Add(constructor);
        imports.Module.Types.Add(type);
        return constructor;
    }
}
