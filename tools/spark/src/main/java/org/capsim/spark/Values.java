package org.capsim.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;

/**
 * Turns capsim's values into bytes and back, between a driver and its own executors. A file format would not do: a long
 * trace is beyond its limits, and it leaves out what has no place in a user's file. So records, which are not serializable,
 * go through Java's serialization as their components.
 */
final class Values {
    private Values() {}

    static byte[] pack(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Output(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static <T> T unpack(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and its executors run the same jar", e);
        }
    }

    private static final class Output extends ObjectOutputStream {
        Output(OutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) {
            return value instanceof Serializable ? value : new Parts(value.getClass(), partsOf(value));
        }

        private static Object[] partsOf(Object value) {
            if (value instanceof Optional<?> optional) {
                return optional.stream().toArray();
            }
            if (value instanceof OptionalInt optional) {
                return optional.stream().boxed().toArray();
            }
            if (value instanceof OptionalLong optional) {
                return optional.stream().boxed().toArray();
            }
            if (value instanceof OptionalDouble optional) {
                return optional.stream().boxed().toArray();
            }
            if (value instanceof CpuSet cpus) {
                return cpus.stream().boxed().toArray();
            }
            if (!value.getClass().isRecord()) {
                throw new IllegalArgumentException(value.getClass() + " is not a plain value");
            }
            return Stream.of(value.getClass().getRecordComponents())
                    .map(component -> read(component, value))
                    .toArray();
        }

        private static Object read(RecordComponent component, Object owner) {
            try {
                return component.getAccessor().invoke(owner);
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(owner.getClass() + " is not public", e);
            }
        }
    }

    /** Stands in the stream for a value, and turns back into it when it is read. */
    private static final class Parts implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Class<?> type;
        private final Object[] parts;

        Parts(Class<?> type, Object[] parts) {
            this.type = type;
            this.parts = parts;
        }

        private Object readResolve() {
            Stream<Object> each = Stream.of(parts);
            if (type == Optional.class) {
                return each.findAny();
            }
            if (type == OptionalInt.class) {
                return each.mapToInt(Integer.class::cast).findAny();
            }
            if (type == OptionalLong.class) {
                return each.mapToLong(Long.class::cast).findAny();
            }
            if (type == OptionalDouble.class) {
                return each.mapToDouble(Double.class::cast).findAny();
            }
            return type == CpuSet.class
                    ? CpuSet.of(each.mapToInt(Integer.class::cast).toArray())
                    : newRecord();
        }

        private Object newRecord() {
            try {
                return type.getDeclaredConstructor(Stream.of(type.getRecordComponents())
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new))
                        .newInstance(parts);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(type + " cannot be made of its own components", e);
            }
        }
    }
}
