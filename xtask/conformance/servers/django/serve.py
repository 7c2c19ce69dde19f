"""A seed bank's API on Django REST framework, described by drf-spectacular with its defaults."""

import sys

import django
from django.conf import settings

settings.configure(
    ALLOWED_HOSTS=["127.0.0.1"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "bank.sqlite3"}},
    DEFAULT_AUTO_FIELD="django.db.models.BigAutoField",
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "rest_framework.authtoken"],
    MEDIA_ROOT="media",
    MEDIA_URL="/media/",
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework.authentication.TokenAuthentication"],
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "PAGE_SIZE": 2,
    },
    ROOT_URLCONF=__name__,
    SECRET_KEY="made-up-key",
    # Without this a file is described as the URL that is answered, and cannot be uploaded.
    SPECTACULAR_SETTINGS={"TITLE": "Seed bank", "VERSION": "1", "COMPONENT_SPLIT_REQUEST": True},
    USE_TZ=True,
)
django.setup()

# These read the settings as they are imported.
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection, models
from django.http import FileResponse
from django.urls import path
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework import pagination, parsers, routers, serializers, viewsets
from rest_framework.authtoken.models import Token
from rest_framework.decorators import action


class Packet(models.Model):
    name = models.CharField(max_length=40, unique=True)
    season = models.CharField(max_length=10, choices=[("spring", "Spring"), ("autumn", "Autumn")])
    price = models.DecimalField(max_digits=6, decimal_places=2)
    sow_by = models.DateField(null=True, blank=True)
    added = models.DateTimeField(auto_now_add=True)

    class Meta:
        app_label = "bank"
        ordering = ["id"]


class Photo(models.Model):
    packet = models.ForeignKey(Packet, on_delete=models.CASCADE)
    file = models.FileField()

    class Meta:
        app_label = "bank"


class PacketSerializer(serializers.ModelSerializer):
    class Meta:
        model = Packet
        fields = "__all__"


class PhotoSerializer(serializers.ModelSerializer):
    class Meta:
        model = Photo
        fields = "__all__"


class Packets(viewsets.ModelViewSet):
    queryset = Packet.objects.all()
    serializer_class = PacketSerializer


class ByCursor(pagination.CursorPagination):
    ordering = "id"


class Photos(viewsets.ModelViewSet):
    queryset = Photo.objects.all()
    serializer_class = PhotoSerializer
    pagination_class = ByCursor
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(responses=bytes)
    @action(detail=True)
    def download(self, request, pk):
        return FileResponse(self.get_object().file)


router = routers.SimpleRouter()
router.register("api/packets", Packets)
router.register("api/photos", Photos)
urlpatterns = [*router.urls, path("openapi.json", SpectacularJSONAPIView.as_view())]

call_command("migrate", verbosity=0)
with connection.schema_editor() as editor:
    editor.create_model(Packet)
    editor.create_model(Photo)
Token.objects.create(user=User.objects.create(username="keeper"), key="made-up-token")
call_command("runserver", f"127.0.0.1:{sys.argv[1]}", use_reloader=False, skip_checks=True)
